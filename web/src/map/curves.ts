// The shapes of edges. A curve is a chain of cubic Bézier segments: its start, then three points for each.
import { between, ORIGIN, type Point } from "../tree/geometry";

/** A box by its centre and size, as dagre has it. (The stage's tree gives a box by its four sides.) */
export interface Box extends Point {
  width: number;
  height: number;
}

export type Curve = Point[];

const ARROW_LENGTH = 9;
const ARROW_HALF_WIDTH = 3.75;
/** A loop's ends are this far above and below the middle of its box, and its control points this far out and up. */
const LOOP_END = 7;
const LOOP_REACH = 34;
const LOOP_RISE = 22;
/** An arc swings out further as it gets longer, within these bounds. */
const LEAST_SWING = 24;
const MOST_SWING = 110;

const distance = (a: Point, b: Point) => Math.hypot(b.x - a.x, b.y - a.y);

export const straight = (from: Point, to: Point): Curve => [
  from,
  between(from, to, 1 / 3),
  between(from, to, 2 / 3),
  to,
];

/** Passes through each point in the direction of the layers, so that it keeps out of them in between. */
export function flowing(points: Point[], across: boolean): Curve {
  const curve = points.slice(0, 1);
  for (const to of points.slice(1)) {
    const from = curve.at(-1) ?? ORIGIN;
    const middle = between(from, to, 1 / 2);
    const level = (point: Point) => (across ? { x: middle.x, y: point.y } : { x: point.x, y: middle.y });
    curve.push(level(from), level(to), to);
  }
  return curve;
}

/** Where the line from a box's centre towards a point leaves the box. */
function border(box: Box, towards: Point): Point {
  const across = Math.abs(towards.x - box.x) / (box.width / 2);
  const down = Math.abs(towards.y - box.y) / (box.height / 2);
  return between(box, towards, 1 / Math.max(across, down, 1));
}

/** A curve that bends to its left, so that two in opposite directions stay apart. */
export function arc(from: Box, to: Box): Curve {
  const length = distance(from, to);
  const bend = Math.min(LEAST_SWING + length / 8, MOST_SWING) / length;
  const middle = between(from, to, 1 / 2);
  const corner = { x: middle.x + (to.y - from.y) * bend, y: middle.y - (to.x - from.x) * bend };
  const start = border(from, corner);
  const end = border(to, corner);
  // These control points give the quadratic curve that is drawn towards the corner.
  return [start, between(start, corner, 2 / 3), between(end, corner, 2 / 3), end];
}

/** A curve from a box's right side back to it. */
export function loop({ x, y, width }: Box): Curve {
  const right = x + width / 2;
  return [
    { x: right, y: y - LOOP_END },
    { x: right + LOOP_REACH, y: y - LOOP_RISE },
    { x: right + LOOP_REACH, y: y + LOOP_RISE },
    { x: right, y: y + LOOP_END },
  ];
}

/** The point at a part of the way along a curve of one segment, by de Casteljau's construction. */
export function pointAt([start = ORIGIN, first = ORIGIN, second = ORIGIN, end = ORIGIN]: Curve, part: number): Point {
  const middle = between(first, second, part);
  const early = between(between(start, first, part), middle, part);
  const late = between(middle, between(second, end, part), part);
  return between(early, late, part);
}

/** The corners of an arrowhead at a curve's end. */
export function arrowhead(curve: Curve): Point[] {
  const lastSegment = curve.slice(-4);
  const [start = ORIGIN] = lastSegment;
  const tip = curve.at(-1) ?? ORIGIN;
  // The head follows the curve over its own length, which at a sharp bend is not the last tangent.
  const samples = [0.99, 0.97, 0.94, 0.9, 0.85, 0.8, 0.7, 0.5].map((part) => pointAt(lastSegment, part));
  const behind = samples.find((point) => distance(point, tip) >= ARROW_LENGTH) ?? start;
  const base = between(tip, behind, ARROW_LENGTH / distance(tip, behind));
  const side = ARROW_HALF_WIDTH / ARROW_LENGTH;
  const wing = { x: (tip.y - base.y) * side, y: (base.x - tip.x) * side };
  return [tip, { x: base.x + wing.x, y: base.y + wing.y }, { x: base.x - wing.x, y: base.y - wing.y }];
}

/** Moves a curve to one side of the line between its ends. */
export function aside(curve: Curve, by: number): Curve {
  const first = curve[0] ?? ORIGIN;
  const last = curve.at(-1) ?? ORIGIN;
  const part = by / Math.max(distance(first, last), 1);
  return curve.map(({ x, y }) => ({ x: x + (last.y - first.y) * part, y: y - (last.x - first.x) * part }));
}
