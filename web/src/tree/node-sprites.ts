// The sprites of nodes, and of the tags that they carry.
import type { Anchor } from "./arrows";
import type { Convoy, Member } from "./convoy";
import { between, centreOf, coordinates, heightOf, isNear, minus, type Point, rectOf } from "./geometry";
import { NODE_HEIGHT, type Placed } from "./layout";
import type { Paint, Tag } from "./overlay";
import { nodeRadius } from "./shapes";
import { Sprite, setAttributes, setPlace, setText, svgElement } from "./sprites";

/** How far a dropped subterm falls as it fades. */
const FALL = 70;
/** How far beneath a node's centre its label and its note stand. */
const LABEL_BASELINE = 5;
const NOTE_BASELINE = NODE_HEIGHT / 2 + 12;

function classesOf({ node }: Placed, paint?: Paint): string {
  let classes = `node ${node.region}`;
  if (paint) classes += ` painted paint-${paint}`;
  if (node.defined) classes += " defined";
  if (node.caption) classes += " captioned";
  if (node.overlined) classes += " overlined";
  if (node.shared) classes += " shared";
  if (node.same_as) classes += " alias";
  if (node.hidden) classes += " folded";
  return classes;
}

/** What a screen reader says of a node. */
function spokenName({ node, label, depth }: Placed, tag?: string): string {
  let name = `${label} at ${node.position}`;
  if (depth > 0) name += ` of condition ${depth}`;
  name += `, ${node.region}`;
  if (tag) name += `, ${tag}`;
  if (node.shared) name += ", shared";
  if (node.hidden) name += `, hides ${node.hidden} nodes`;
  return name;
}

/** Whether two placings of a node read alike. Most nodes of a large tree do from step to step, and need no writing. */
function readAlike(a: Placed, b?: Placed): boolean {
  if (!b || a.label !== b.label || a.note !== b.note || a.level !== b.level) return false;
  const { node } = a;
  const other = b.node;
  const samePlace = node.position === other.position && node.region === other.region;
  return samePlace && node.overlined === other.overlined && node.shared === other.shared;
}

export class NodeSprite extends Sprite implements Member {
  /** Where it is now, and at the two ends of the movement. */
  at: Point;
  from: Point;
  private to: Point;
  private readonly box: SVGRectElement;
  private readonly label: SVGTextElement;
  private note?: SVGTextElement;
  private drawnLabel?: string;
  /** Where it was last drawn, in its convoy. */
  private drawnAt?: Point;
  /** What its look and its spoken name were last written for. */
  private dressed?: { placed: Placed; paint?: Paint };
  private announced?: { placed: Placed; tag?: string };

  constructor(
    readonly convoy: Convoy,
    public placed: Placed,
    domId: string,
  ) {
    super(convoy.nodes);
    convoy.members.add(this);
    setAttributes(this.element, { id: domId, role: "treeitem", "data-node": placed.key });
    this.at = placed;
    this.from = placed;
    this.to = placed;
    this.box = svgElement("rect", { height: NODE_HEIGHT, rx: nodeRadius(placed.node) }, this.element);
    this.label = svgElement("text", {}, this.element);
    this.set("aria-hidden", "true");
    this.dress(placed);
  }

  get anchor(): Anchor {
    return { x: this.at.x, y: this.at.y, width: this.placed.width };
  }

  get displacement(): Point | undefined {
    return this.drawnAt && minus(this.convoy.within(this.at), this.drawnAt);
  }

  override remove(): void {
    super.remove();
    this.convoy.members.delete(this);
  }

  override begin(): void {
    super.begin();
    this.from = this.at;
    this.to = this.at;
  }

  /** Gives it the place and the look that it has in the next picture. */
  dress(placed: Placed, paint?: Paint): void {
    const { label, note, width } = placed;
    this.placed = placed;
    this.to = placed;
    if (paint === this.dressed?.paint && readAlike(placed, this.dressed?.placed)) return;
    this.dressed = { placed, paint };
    this.set("class", classesOf(placed, paint));
    if (label !== this.drawnLabel) {
      this.drawnLabel = label;
      this.label.textContent = label;
      this.box.setAttribute("width", String(width));
      this.drawnAt = undefined;
    }
    if (note && !this.note) {
      this.note = svgElement("text", { class: "note" }, this.element);
      this.drawnAt = undefined;
    }
    if (this.note) setText(this.note, note);
  }

  fall(): void {
    this.to = { x: this.from.x, y: this.from.y + FALL };
  }

  /** Tells screen readers and scripts which node of the term it is, or with nothing that it is none. */
  announce(placed?: Placed, tag?: string): void {
    this.awaited = placed !== undefined;
    if (placed && tag === this.announced?.tag && readAlike(placed, this.announced?.placed)) return;
    this.announced = placed && { placed, tag };
    this.set("aria-hidden", placed ? undefined : "true");
    this.set("data-region", placed?.node.region);
    if (!placed) {
      this.set("data-position", undefined);
      return;
    }
    const { node, depth, level } = placed;
    this.set("data-position", depth === 0 ? node.position : `condition-${depth}/${node.position}`);
    this.set("aria-level", String(level + 1));
    this.set("aria-label", spokenName(placed, tag));
  }

  /** Works out where it is at the share `t` of the movement. */
  advance(t: number): void {
    this.at = t === 1 ? this.to : between(this.from, this.to, t);
  }

  override draw(t: number): void {
    super.draw(t);
    const place = this.convoy.within(this.at);
    if (isNear(place, this.drawnAt)) return;
    this.drawnAt = place;
    // A transform would be less to write, but the browser then paints each node apart, which is slower.
    const { x, y } = place;
    setPlace(this.box, x - this.placed.width / 2, y - NODE_HEIGHT / 2);
    setPlace(this.label, x, y + LABEL_BASELINE);
    if (this.note) setPlace(this.note, x, y + NOTE_BASELINE);
  }
}

/** It goes wherever its node goes. */
export class TagSprite extends Sprite {
  private readonly box = svgElement("rect", {}, this.element);
  private readonly label = svgElement("text", {}, this.element);

  constructor(
    layer: Element,
    private readonly node: NodeSprite,
  ) {
    super(layer);
  }

  dress({ text, paint, box, dropped }: Tag): void {
    const centre = centreOf(box);
    this.set("class", `tag paint-${paint}${dropped ? " dropped" : ""}`);
    setAttributes(this.box, { ...rectOf(box), rx: heightOf(box) / 2 });
    setAttributes(this.label, { x: centre.x, y: centre.y + 4 });
    setText(this.label, text);
  }

  override draw(t: number): void {
    super.draw(t);
    this.set("transform", `translate(${coordinates(this.node.at)})`);
  }
}
