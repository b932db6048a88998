// The shapes of edges. A curve is a chain of cubic Bézier segments: its start, then three points for each.
export interface Point {
  x: number;
  y: number;
}

/** A box by its centre. */
export interface Box extends Point {
  width: number;
  height: number;
}

export type Curve = Point[];

const ORIGIN: Point = { x: 0, y: 0 };
const ARROW_LENGTH = 9;
const ARROW_HALF_WIDTH = 3.75;
const LOOP_REACH = 34;

export const between = (a: Point, b: Point, part: number): Point => ({
  x: a.x + (b.x - a.x) * part,
  y: a.y + (b.y - a.y) * part,
});

const distance = (a: Point, b: Point) => Math.hypot(b.x - a.x, b.y - a.y);

/** Goes from the first point to the last, and rounds each corner between the middles of its sides. */
export function smooth(points: Point[]): Curve {
  const first = points[0] ?? ORIGIN;
  const last = points.at(-1) ?? ORIGIN;
  if (points.length < 3) return [first, between(first, last, 1 / 3), between(first, last, 2 / 3), last];
  const curve = [first];
  for (let i = 1; i < points.length - 1; i++) {
    const corner = points[i] ?? ORIGIN;
    const from = curve.at(-1) ?? ORIGIN;
    const to = i === points.length - 2 ? last : between(corner, points[i + 1] ?? ORIGIN, 1 / 2);
    curve.push(between(from, corner, 2 / 3), between(to, corner, 2 / 3), to);
  }
  return curve;
}

/** Where the line from a box's centre towards a point leaves the box. */
export function border(box: Box, towards: Point): Point {
  const across = Math.abs(towards.x - box.x) / (box.width / 2);
  const down = Math.abs(towards.y - box.y) / (box.height / 2);
  return between(box, towards, 1 / Math.max(across, down, 1));
}

/** A curve that bends to its left, so that two in opposite directions stay apart. */
export function arc(from: Box, to: Box): Curve {
  const length = distance(from, to);
  const bend = Math.min(24 + length / 8, 110) / length;
  const middle = between(from, to, 1 / 2);
  const corner = { x: middle.x + (to.y - from.y) * bend, y: middle.y - (to.x - from.x) * bend };
  return smooth([border(from, corner), corner, border(to, corner)]);
}

/** A curve from a box's right side back to it. */
export function loop({ x, y, width }: Box): Curve {
  const right = x + width / 2;
  return [
    { x: right, y: y - 7 },
    { x: right + LOOP_REACH, y: y - 22 },
    { x: right + LOOP_REACH, y: y + 22 },
    { x: right, y: y + 7 },
  ];
}

/** The point halfway along a curve's middle segment, or the joint in its middle. */
export function middleOf(curve: Curve): Point {
  const half = (curve.length - 1) / 2;
  if (Number.isInteger(half)) return curve[half] ?? ORIGIN;
  const [a = ORIGIN, b = ORIGIN, c = ORIGIN, d = ORIGIN] = curve.slice(Math.floor(half) - 1);
  return between(between(a, d, 1 / 2), between(b, c, 1 / 2), 3 / 4);
}

/** The corners of an arrowhead at a curve's end. */
export function arrowhead(curve: Curve): Point[] {
  const tip = curve.at(-1) ?? ORIGIN;
  const behind = curve.findLast((point) => distance(point, tip) > 1) ?? ORIGIN;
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
