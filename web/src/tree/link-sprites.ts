// The sprites of what joins nodes: edges, arrows to shared nodes, the trays of lists, and insets.
// Each follows the nodes at its ends while they move.
import type { TreeNode } from "../engine/protocol";
import { aliasArrow, arrowPath } from "./arrows";
import { type Box, isNear, mixBoxes, type Point, rectOf } from "./geometry";
import { INSET_PADDING, type PlacedInset, QUESTION_LINE, TITLE_LINE } from "./insets";
import type { NodeSprite } from "./node-sprites";
import { edgePath, indexPoint, linePath, stemEnd, tetherCorners, trayBox, trayRadius } from "./shapes";
import { Sprite, setAttributes, setPlace, setText, svgElement } from "./sprites";

/** How far beneath its point on the edge an index stands, so that it is centred there. */
const INDEX_BASELINE = 3.5;

/** It travels in the convoy of the node beneath it. */
export class EdgeSprite extends Sprite {
  private readonly line = svgElement("path", { class: "line" }, this.element);
  /** A wide, invisible line, which is easier to click. */
  private readonly handle = svgElement("path", { class: "handle" }, this.element);
  private index?: SVGTextElement;
  private drawnNode?: TreeNode;
  private drawnIndex = "";
  private drawnEnds?: { parent: Point; child: Point };

  constructor(
    private readonly parent: NodeSprite,
    private readonly child: NodeSprite,
  ) {
    super(child.convoy.edges);
    this.set("data-edge", child.placed.key);
  }

  dress(showsIndex: boolean): void {
    const { node } = this.child.placed;
    if (node.edge !== this.drawnNode?.edge || node.region !== this.drawnNode.region) {
      this.drawnNode = node;
      this.set("class", `edge ${node.edge} over-${node.region}`);
    }
    const index = showsIndex ? (node.index ?? "") : "";
    if (index === this.drawnIndex) return;
    this.drawnIndex = index;
    this.drawnEnds = undefined;
    this.index?.remove();
    this.index = index ? svgElement("text", { class: "index" }, this.element) : undefined;
    this.index?.append(index);
  }

  override draw(t: number): void {
    super.draw(t);
    const parent = this.child.convoy.within(this.parent.at);
    const child = this.child.convoy.within(this.child.at);
    if (isNear(parent, this.drawnEnds?.parent) && isNear(child, this.drawnEnds?.child)) return;
    this.drawnEnds = { parent, child };
    const path = edgePath(parent, child);
    this.line.setAttribute("d", path);
    this.handle.setAttribute("d", path);
    if (!this.index) return;
    const { x, y } = indexPoint(parent, child);
    setPlace(this.index, x, y + INDEX_BASELINE);
  }
}

/** The arrow from a further occurrence to its shared node. */
export class AliasSprite extends Sprite {
  private readonly line = svgElement("path", { class: "line" }, this.element);

  constructor(
    layer: Element,
    private readonly occurrence: NodeSprite,
    private readonly shared: NodeSprite,
  ) {
    super(layer);
    this.set("class", "edge alias");
  }

  override draw(t: number): void {
    super.draw(t);
    this.line.setAttribute("d", arrowPath(aliasArrow(this.occurrence.anchor, this.shared.anchor)));
  }
}

/** The tray under the elements of a list, and the one edge that joins it to the list's operator. */
export class TraySprite extends Sprite {
  private readonly line = svgElement("path", { class: "line" }, this.element);
  private readonly handle = svgElement("path", { class: "handle" }, this.element);
  private readonly tray = svgElement("rect", { class: "tray" }, this.element);
  private elements: NodeSprite[] = [];

  constructor(
    layer: Element,
    private readonly operator: NodeSprite,
  ) {
    super(layer);
    this.tray.setAttribute("rx", String(trayRadius(operator.placed.node)));
  }

  dress(elements: NodeSprite[]): void {
    const first = elements[0]?.placed;
    this.elements = elements;
    this.set("class", `edge ${first?.node.edge}`);
    this.set("data-edge", first?.key);
  }

  override draw(t: number): void {
    super.draw(t);
    const box = trayBox(this.elements.map((element) => element.anchor));
    const path = linePath([this.operator.at, stemEnd(this.operator.at, box)]);
    setAttributes(this.tray, rectOf(box));
    this.line.setAttribute("d", path);
    this.handle.setAttribute("d", path);
  }
}

/** The box of a condition, with its heading. */
export class InsetSprite extends Sprite {
  private readonly frame = svgElement("rect", { rx: 12 }, this.element);
  private readonly title = svgElement("text", { class: "title" }, this.element);
  private readonly question = svgElement("text", { class: "question" }, this.element);
  /** Where it is now, and at the two ends of the movement. */
  at: Box;
  private from: Box;
  private to: Box;

  constructor(layer: Element, box: Box) {
    super(layer);
    this.at = box;
    this.from = box;
    this.to = box;
  }

  override begin(): void {
    super.begin();
    this.from = this.at;
    this.to = this.at;
  }

  dress({ box, title, question, verdict }: PlacedInset): void {
    this.to = box;
    this.set("class", `inset ${verdict ?? ""}`);
    setText(this.title, title);
    setText(this.question, question);
  }

  override draw(t: number): void {
    super.draw(t);
    this.at = mixBoxes(this.from, this.to, t);
    const x = this.at.left + INSET_PADDING;
    setAttributes(this.frame, rectOf(this.at));
    setAttributes(this.title, { x, y: this.at.top + TITLE_LINE });
    setAttributes(this.question, { x, y: this.at.top + QUESTION_LINE });
  }
}

/** The line from a redex to the inset of its condition. */
export class TetherSprite extends Sprite {
  private readonly line = svgElement("path", {}, this.element);

  constructor(
    layer: Element,
    private readonly redex: NodeSprite,
    private readonly inset: InsetSprite,
  ) {
    super(layer);
  }

  dress({ verdict }: PlacedInset): void {
    this.set("class", `tether ${verdict ?? ""}`);
  }

  override draw(t: number): void {
    super.draw(t);
    this.line.setAttribute("d", linePath(tetherCorners(this.redex.anchor, this.inset.at)));
  }
}
