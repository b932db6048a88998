// The SVG elements of nodes and edges. Each writes to the DOM only what has changed.
import { NODE_HEIGHT, type Placed, type Point } from "./layout";
import { aliasPath, between, edgePath } from "./shapes";

export function svgElement<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number>,
  parent?: Element,
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  parent?.append(element);
  return element;
}

abstract class Sprite {
  /** The opacity now, and at the two ends of the movement. */
  opacity = 0;
  fadeFrom = 0;
  fadeTo = 1;
  private readonly written = new Map<string, string>();

  constructor(readonly element: SVGGElement) {}

  protected set(name: string, value: string): boolean {
    if (this.written.get(name) === value) return false;
    this.written.set(name, value);
    this.element.setAttribute(name, value);
    return true;
  }

  protected unset(name: string): void {
    if (this.written.delete(name)) this.element.removeAttribute(name);
  }

  /** What leaves is gone by half time, which clears the way for what comes. */
  protected fade(t: number): void {
    this.opacity = this.fadeFrom + (this.fadeTo - this.fadeFrom) * (this.fadeTo === 0 ? Math.min(1, 2 * t) : t);
    if (this.opacity === 1) this.unset("opacity");
    else this.set("opacity", this.opacity.toFixed(2));
  }
}

export class NodeSprite extends Sprite {
  at: Point;
  from: Point;
  private readonly box: SVGRectElement;
  private readonly label: SVGTextElement;
  private note?: SVGTextElement;
  private drawnLabel?: string;

  constructor(
    layer: Element,
    public placed: Placed,
    domId: string,
  ) {
    super(svgElement("g", { id: domId, role: "treeitem", "data-node": placed.node.id }, layer));
    this.at = this.from = placed;
    this.box = svgElement(
      "rect",
      { y: -NODE_HEIGHT / 2, height: NODE_HEIGHT, rx: placed.node.defined ? 6 : 14 },
      this.element,
    );
    this.label = svgElement("text", { y: 5 }, this.element);
  }

  describe(placed: Placed): void {
    const { node, label, note, width, depth } = placed;
    this.placed = placed;
    this.set("data-position", node.position);
    this.set("data-region", node.region);
    this.set("aria-level", String(depth + 1));
    const remarks = `${node.shared ? ", shared" : ""}${node.hidden ? `, hides ${node.hidden} nodes` : ""}`;
    this.set("aria-label", `${label} at ${node.position}, ${node.region}${remarks}`);
    const traits = {
      defined: node.defined,
      overlined: node.overlined,
      shared: node.shared,
      alias: node.same_as,
      folded: node.hidden,
    };
    const classes = Object.entries(traits).flatMap(([name, holds]) => (holds ? name : []));
    this.set("class", `node ${node.region} ${classes.join(" ")}`);
    this.unset("aria-hidden");
    if (label !== this.drawnLabel) {
      this.drawnLabel = this.label.textContent = label;
      this.box.setAttribute("x", String(-width / 2));
      this.box.setAttribute("width", String(width));
    }
    if (note) this.note ??= svgElement("text", { class: "note", y: NODE_HEIGHT / 2 + 12 }, this.element);
    if (this.note && this.note.textContent !== note) this.note.textContent = note;
  }

  /** A node that fades out is no longer part of the term. */
  retire(): void {
    this.unset("data-position");
    this.unset("data-region");
    this.set("aria-hidden", "true");
  }

  draw(t: number): void {
    this.at = t === 1 ? this.placed : between(this.from, this.placed, t);
    this.set("transform", `translate(${Math.round(this.at.x * 10) / 10} ${Math.round(this.at.y * 10) / 10})`);
    this.fade(t);
  }
}

/** An edge of the tree, or with `alias` the arrow from a further occurrence to a shared node. */
export class EdgeSprite extends Sprite {
  private readonly lines: SVGPathElement[];
  private path = "";

  constructor(
    layer: Element,
    private readonly start: NodeSprite,
    private readonly end: NodeSprite,
    private readonly alias: boolean,
  ) {
    super(svgElement("g", {}, layer));
    this.lines = (alias ? ["line"] : ["line", "handle"]).map((name) =>
      svgElement("path", { class: name }, this.element),
    );
  }

  describe(): void {
    const { edge, id } = this.end.placed.node;
    this.set("class", this.alias ? "edge alias" : `edge ${edge}`);
    if (!this.alias) this.set("data-edge", id);
  }

  retire(): void {
    this.unset("data-edge");
  }

  draw(t: number): void {
    const { start, end } = this;
    const path = this.alias
      ? aliasPath(start.at, start.placed.width, end.at, end.placed.width)
      : edgePath(start.at, end.at);
    if (path !== this.path) for (const line of this.lines) line.setAttribute("d", path);
    this.path = path;
    this.fade(t);
  }
}
