// A convoy is a few neighbouring nodes, with the edges above them, that are drawn in one moving frame.
//
// A rewrite that makes one subterm wider shifts most of the tree, but nearly all of it rigidly, and a
// browser takes as long to move one SVG group as one shape. So each convoy's group makes the move that
// most of its members make, and only a member that moves in another way is itself redrawn.
//
// The invariant is that a member is drawn at its place less the convoy's origin. Which nodes share a
// convoy affects only the speed.
import { coordinates, isNear, minus, ORIGIN, type Point, plus } from "./geometry";
import { svgElement } from "./sprites";

/** A new convoy takes so many nodes. It may grow to twice that, by the nodes that appear beneath its own. */
const USUAL_SIZE = 16;

export interface Member {
  /** How far it has moved since it was last drawn, if it has been drawn. */
  readonly displacement?: Point;
}

/** The displacement that more than half of the members have, or else any. This is Boyer and Moore's majority vote. */
function commonDisplacement(members: Iterable<Member>): Point {
  let candidate = ORIGIN;
  let lead = 0;
  for (const { displacement } of members) {
    if (!displacement) continue;
    if (lead === 0) candidate = displacement;
    lead += isNear(displacement, candidate) ? 1 : -1;
  }
  return candidate;
}

export class Convoy {
  readonly members = new Set<Member>();
  /** Edges lie behind all nodes, so a convoy has a group in each of the two layers. */
  readonly edges: SVGGElement;
  readonly nodes: SVGGElement;
  private origin = ORIGIN;

  constructor(edgeLayer: Element, nodeLayer: Element) {
    this.edges = svgElement("g", {}, edgeLayer);
    this.nodes = svgElement("g", {}, nodeLayer);
  }

  /** A point of the layout, as the convoy's groups see it. */
  within(point: Point): Point {
    return minus(point, this.origin);
  }

  follow(): void {
    const displacement = commonDisplacement(this.members);
    if (isNear(displacement, ORIGIN)) return;
    this.origin = plus(this.origin, displacement);
    const transform = `translate(${coordinates(this.origin)})`;
    this.edges.setAttribute("transform", transform);
    this.nodes.setAttribute("transform", transform);
  }
}

/** All the convoys of a scene. */
export class Convoys {
  private readonly all = new Set<Convoy>();
  private newest?: Convoy;

  constructor(
    private readonly edgeLayer: Element,
    private readonly nodeLayer: Element,
  ) {}

  /** The convoy for a new node, given that of its parent. */
  admitting(parents?: Convoy): Convoy {
    if (parents && parents.members.size < 2 * USUAL_SIZE) return parents;
    if (!this.newest || this.newest.members.size >= USUAL_SIZE) {
      this.newest = new Convoy(this.edgeLayer, this.nodeLayer);
      this.all.add(this.newest);
    }
    return this.newest;
  }

  /** Call this once the nodes know their new places, and before they are drawn there. */
  follow(): void {
    for (const convoy of this.all) convoy.follow();
  }

  removeEmpty(): void {
    for (const convoy of this.all) {
      if (convoy.members.size > 0 || convoy === this.newest) continue;
      convoy.edges.remove();
      convoy.nodes.remove();
      this.all.delete(convoy);
    }
  }
}
