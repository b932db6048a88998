// The curved arrows between nodes: demands, and further occurrences of shared nodes.
import { between, coordinates, type Point } from "./geometry";
import { NODE_HEIGHT } from "./layout";

const BARB_LENGTH = 7;
const BARB_ANGLE = 0.5;
/** How far an arrow swings out to pass the nodes between its ends. */
const SWING = 48;

/** The centre of a node, and its width. */
export interface Anchor extends Point {
  width: number;
}

/** A quadratic curve from `start` to `end` that is drawn towards `bend`. */
export interface Arrow {
  start: Point;
  bend: Point;
  end: Point;
}

const areLevel = (a: Point, b: Point) => Math.abs(a.y - b.y) < NODE_HEIGHT;

/** Where the line from a node's centre to a point leaves the node, taken as an ellipse. */
function rim(node: Anchor, towards: Point): Point {
  const across = (towards.x - node.x) / (node.width / 2 + 3);
  const down = (towards.y - node.y) / (NODE_HEIGHT / 2 + 3);
  return between(node, towards, 1 / Math.max(1, Math.hypot(across, down)));
}

/** From a further occurrence to its shared node. It sags, and so passes between the levels. */
export function aliasArrow(from: Anchor, to: Anchor): Arrow {
  const bend = between(from, to, 0.5);
  const upright = Math.abs(to.x - from.x) < NODE_HEIGHT;
  if (upright) bend.x += 2 * NODE_HEIGHT;
  else if (areLevel(from, to)) bend.y += SWING;
  else bend.y -= 10;
  return { start: rim(from, bend), bend, end: rim(to, bend) };
}

/** From the call whose rule makes a demand to the node that it demands. */
export function demandArrow(from: Anchor, to: Anchor): Arrow {
  const side = to.x >= from.x ? 1 : -1;
  if (areLevel(from, to)) {
    // From below, so that the arrow clears the nodes between the two.
    const start = { x: from.x, y: from.y + NODE_HEIGHT / 2 };
    const end = { x: to.x - (side * to.width) / 2, y: to.y + NODE_HEIGHT / 2 + 1 };
    return { start, bend: { x: (start.x + end.x) / 2, y: start.y + SWING / 2 }, end };
  }
  const start = { x: from.x + (side * from.width) / 2, y: from.y };
  const apart = Math.abs(to.x - from.x) > (from.width + to.width) / 2 + 12;
  if (apart) {
    // Sideways and then down or up, onto the face that looks at the caller.
    const facing = to.y > from.y ? -1 : 1;
    const end = { x: to.x + (side * to.width) / 4, y: to.y + facing * (NODE_HEIGHT / 2 + 1) };
    return { start, bend: { x: end.x + side * 12, y: start.y }, end };
  }
  // One is above the other, so the arrow bows out round the edges between them.
  const end = { x: to.x + side * (to.width / 2 + 2), y: to.y };
  const outermost = side > 0 ? Math.max(start.x, end.x) : Math.min(start.x, end.x);
  return { start, bend: { x: outermost + side * SWING, y: (start.y + end.y) / 2 }, end };
}

export function arrowPath({ start, bend, end }: Arrow): string {
  const heading = Math.atan2(end.y - bend.y, end.x - bend.x);
  const barb = (angle: number) =>
    coordinates({ x: end.x - BARB_LENGTH * Math.cos(angle), y: end.y - BARB_LENGTH * Math.sin(angle) });
  const shaft = `M${coordinates(start)}Q${coordinates(bend)} ${coordinates(end)}`;
  const head = `M${barb(heading + BARB_ANGLE)}L${coordinates(end)}L${barb(heading - BARB_ANGLE)}`;
  return shaft + head;
}
