// Points and boxes, in the units of a layout: one is a pixel when the tree is at its natural size.

export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const ORIGIN: Point = { x: 0, y: 0 };

export const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

/** The number that lies the share `t` of the way from `a` to `b`. */
export const mix = (a: number, b: number, t: number) => a + (b - a) * t;

export const between = (a: Point, b: Point, t: number): Point => ({ x: mix(a.x, b.x, t), y: mix(a.y, b.y, t) });

export const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });

export const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });

/** Points that are closer than this are written alike, or nearly so. */
const TOLERANCE = 0.05;

export function isNear(a: Point, b?: Point): boolean {
  return b !== undefined && Math.abs(a.x - b.x) < TOLERANCE && Math.abs(a.y - b.y) < TOLERANCE;
}

export const widthOf = (box: Box) => box.right - box.left;

export const heightOf = (box: Box) => box.bottom - box.top;

export const centreOf = (box: Box): Point => ({ x: mix(box.left, box.right, 0.5), y: mix(box.top, box.bottom, 0.5) });

export function boxAt({ x, y }: Point, width: number, height: number): Box {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}

export function mixBoxes(a: Box, b: Box, t: number): Box {
  return {
    left: mix(a.left, b.left, t),
    top: mix(a.top, b.top, t),
    right: mix(a.right, b.right, t),
    bottom: mix(a.bottom, b.bottom, t),
  };
}

/** The smallest box that holds all the boxes. */
export function union(boxes: Box[]): Box {
  const whole = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const box of boxes) {
    whole.left = Math.min(whole.left, box.left);
    whole.top = Math.min(whole.top, box.top);
    whole.right = Math.max(whole.right, box.right);
    whole.bottom = Math.max(whole.bottom, box.bottom);
  }
  return whole;
}

/** A box as the attributes of an SVG `rect`. */
export const rectOf = (box: Box) => ({ x: box.left, y: box.top, width: widthOf(box), height: heightOf(box) });

/** A point as SVG's paths and transforms write it. */
export const coordinates = ({ x, y }: Point) => `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
