// The map as plain shapes with named inks. The screen, SVG and TikZ all draw these, so they agree.
import type { MapEdge, MapPath, MapText, Region } from "../engine/protocol";
import type { COLOURS } from "../export/paper";
import type { Point } from "../tree/geometry";
import { arrowhead, aside, type Box, type Curve, straight } from "./curves";
import {
  edgeLines,
  LINE_HEIGHT,
  pathLetter,
  regionOf,
  SMALL_LINE_HEIGHT,
  SMALL_SIZE,
  TERM_SIZE,
  widthOf,
} from "./labels";
import {
  hasFrontier,
  type Layout,
  labelBox,
  PADDING,
  type PlacedEdge,
  type PlacedState,
  STUB,
  STUB_BENEATH,
} from "./layout";

/** An ink is the name of a colour: on the screen a variable of the style sheets, and in a file its printed value. */
export type Ink = keyof typeof COLOURS;

const PATH_INKS: Ink[] = ["path-1", "path-2", "path-3", "path-4", "path-5", "path-6"];
export const pathInk = (index: number): Ink => PATH_INKS[index % PATH_INKS.length] ?? "path-1";

/** The lengths of a dash and of the gap after it. */
export type Dashes = [number, number];

export type Shape =
  | { kind: "curve"; curve: Curve; ink: Ink; thickness: number; dashes?: Dashes; opacity?: number }
  | { kind: "polygon"; corners: Point[]; fill: Ink; opacity?: number }
  | { kind: "box"; box: Box; radius: number; fill?: Ink; ink?: Ink; thickness?: number; dashes?: Dashes }
  /** The text starts at `at`, which is halfway up its small letters. */
  | { kind: "text"; at: Point; text: string; size: number; ink: Ink; bold?: boolean };

const DASHES: Record<Region, Dashes | undefined> = { positive: undefined, "on-demand": [6, 4], lazy: [1.5, 3.5] };
const TINTS: Record<Region, Ink | undefined> = {
  positive: undefined,
  "on-demand": "on-demand-soft",
  lazy: "lazy-soft",
};
const BAND_OPACITY = 0.3;
const FAINT_EDGE_OPACITY = 0.225;
/** The thickness of a path's band where it is alone on an edge, where it is not, and of all of them together. */
const LONE_BAND = 11.2;
const SHARED_BAND = 7;
const ALL_BANDS = 28;
/** The diameter of the disc with a path's letter, and the distance from one to the next in a row. */
export const BADGE = 18;
export const BADGE_PITCH = BADGE + 2;
const CORNER = 7;

function centred(text: string, { x, y }: Point, ink: Ink): Shape & { kind: "text" } {
  const at = { x: x - widthOf([...text].length, SMALL_SIZE) / 2, y };
  return { kind: "text", at, text, size: SMALL_SIZE, ink };
}

export function edgeShapes({ edge, curve }: PlacedEdge, weight: "full" | "faint"): Shape[] {
  const ink = regionOf(edge);
  const opacity = weight === "faint" ? FAINT_EDGE_OPACITY : undefined;
  const thickness = weight === "faint" ? 1 : 1.6;
  return [
    { kind: "curve", curve, ink, thickness, dashes: DASHES[ink], opacity },
    { kind: "polygon", corners: arrowhead(curve), fill: ink, opacity },
  ];
}

export function labelShapes({ edge, label }: PlacedEdge): Shape[] {
  const lines = edgeLines(edge);
  const top = label.y - ((lines.length - 1) * SMALL_LINE_HEIGHT) / 2;
  return [
    { kind: "box", box: { ...label, ...labelBox(edge) }, radius: 4, fill: "surface" },
    ...lines.map((line, i) => centred(line, { x: label.x, y: top + i * SMALL_LINE_HEIGHT }, regionOf(edge))),
  ];
}

/** Whether a path, given by its states, goes along an edge. */
function takes(states: number[], { from, to }: MapEdge): boolean {
  return states.some((state, i) => state === from && states[i + 1] === to);
}

/** The paths, as bands that lie side by side beneath the edges. */
function bandShapes({ edges }: Layout, paths: MapPath[]): Shape[] {
  return edges.flatMap(({ edge, curve }) => {
    const passing = paths.flatMap((path, index) => (takes(path.states, edge) ? [index] : []));
    const thickness = passing.length === 1 ? LONE_BAND : Math.min(SHARED_BAND, ALL_BANDS / passing.length);
    return passing.map((index, place): Shape => {
      const band = aside(curve, (place - (passing.length - 1) / 2) * thickness);
      return { kind: "curve", curve: band, ink: pathInk(index), thickness, opacity: BAND_OPACITY };
    });
  });
}

/** The badge of a path: its letter on a disc of its ink. */
export function letterShapes(pathIndex: number, at: Point): Shape[] {
  return [
    { kind: "box", box: { ...at, width: BADGE, height: BADGE }, radius: BADGE / 2, fill: pathInk(pathIndex) },
    { ...centred(pathLetter(pathIndex), at, "surface"), bold: true },
  ];
}

/** The badge of each path, on the corner of the last state that it has in the picture. */
export function badgeShapes({ states }: Layout, paths: MapPath[]): Shape[] {
  const badgesOn = new Map<PlacedState, number>();
  return paths.flatMap((path, index): Shape[] => {
    const last = states.get(path.states.at(-1) ?? 0);
    if (!last) return [];
    const place = badgesOn.get(last) ?? 0;
    badgesOn.set(last, place + 1);
    const at = { x: last.x + last.width / 2 + 3 + place * BADGE_PITCH, y: last.y - last.height / 2 - 2 };
    return letterShapes(index, at);
  });
}

export const grown = ({ x, y, width, height }: Box, by: number): Box => ({
  x,
  y,
  width: width + 2 * by,
  height: height + 2 * by,
});

function outlineShapes(placed: PlacedState): Shape[] {
  const { mark, solution } = placed.state;
  const box = grown(placed, 0);
  const ends = mark === "normal" || mark === "final";
  const plainFill = ends ? "good-soft" : "surface";
  const fill = solution ? "gold-soft" : plainFill;
  if (ends) {
    return [
      { kind: "box", box, radius: CORNER, fill, ink: "good", thickness: 1.25 },
      { kind: "box", box: grown(box, -2.5), radius: CORNER - 2, ink: "good", thickness: 1 },
    ];
  }
  if (mark === "stuck") return [{ kind: "box", box, radius: 1, fill, ink: "bad", thickness: 1.75 }];
  const ink = solution ? "gold" : "line-strong";
  return [{ kind: "box", box, radius: CORNER, fill, ink, thickness: solution ? 2 : 1 }];
}

function tagInk({ state: { mark } }: PlacedState): Ink {
  if (mark === "stuck") return "bad";
  return mark ? "good" : "muted";
}

/** One line of a term. A part that is not positive is tinted and underlined, as on the stage. */
function lineShapes(line: MapText[], start: Point): Shape[] {
  const shapes: Shape[] = [];
  const { y } = start;
  let { x } = start;
  for (const { text, region } of line) {
    const width = widthOf([...text].length, TERM_SIZE);
    const tint = TINTS[region];
    if (tint) {
      const base = y + LINE_HEIGHT / 2 - 1;
      const underline = straight({ x, y: base }, { x: x + width, y: base });
      shapes.push(
        { kind: "box", box: { x: x + width / 2, y, width, height: LINE_HEIGHT - 2 }, radius: 0, fill: tint },
        { kind: "curve", curve: underline, ink: region, thickness: 1, dashes: DASHES[region] },
      );
    }
    shapes.push({ kind: "text", at: { x, y }, text, size: TERM_SIZE, ink: tint ? region : "ink" });
    x += width;
  }
  return shapes;
}

/** A state's box. Its number is at the left, and beside that are its term and then its tags. */
export function stateShapes(placed: PlacedState): Shape[] {
  const { state, lines, tags, gutter } = placed;
  const left = placed.x - placed.width / 2 + PADDING;
  const firstLine = placed.y - placed.height / 2 + PADDING + LINE_HEIGHT / 2 - 1;
  const dividerX = left + gutter - 0.8 * PADDING;
  const divider = straight(
    { x: dividerX, y: firstLine - TERM_SIZE / 2 },
    { x: dividerX, y: firstLine + TERM_SIZE / 2 },
  );
  const shapes: Shape[] = [
    ...outlineShapes(placed),
    { kind: "text", at: { x: left, y: firstLine }, text: String(state.number), size: SMALL_SIZE, ink: "muted" },
    { kind: "curve", curve: divider, ink: "line-strong", thickness: 0.75 },
    ...lines.flatMap((line, i) => lineShapes(line, { x: left + gutter, y: firstLine + i * LINE_HEIGHT })),
  ];
  if (tags) {
    const y = firstLine + lines.length * LINE_HEIGHT - (LINE_HEIGHT - SMALL_LINE_HEIGHT) / 2;
    shapes.push({ kind: "text", at: { x: left + gutter, y }, text: tags, size: SMALL_SIZE, ink: tagInk(placed) });
  }
  return shapes;
}

/** A stub that counts the successors that are left out, or asks whether there are any. */
export function frontierShapes({ x, y, width, height, state }: PlacedState, across: boolean): Shape[] {
  if (!hasFrontier(state)) return [];
  const text = state.hidden ? `+${state.hidden}` : "?";
  const size = { width: widthOf(text.length, SMALL_SIZE) + 12, height: 17 };
  const start = across ? { x, y: y + height / 2 } : { x: x - width / 2, y };
  const at = across ? { x, y: start.y + STUB_BENEATH - size.height / 2 } : { x: start.x - STUB + size.width / 2, y };
  return [
    { kind: "curve", curve: straight(start, at), ink: "muted", thickness: 1.25, dashes: [2, 2] },
    { kind: "box", box: { ...at, ...size }, radius: 8.5, fill: "surface", ink: "muted", thickness: 1, dashes: [3, 2] },
    centred(text, at, "muted"),
  ];
}

/** The edges that are drawn in full: all but the minor ones, unless a path takes those. */
export function isDrawnInFull({ edge, minor }: PlacedEdge, paths: MapPath[]): boolean {
  return !minor || paths.some(({ states }) => takes(states, edge));
}

/** The edges and the paths on them, from the back to the front. */
export function graphShapes(layout: Layout, paths: MapPath[]): Shape[] {
  const full = layout.edges.filter((placed) => isDrawnInFull(placed, paths));
  const faint = layout.crowded ? [] : layout.edges.filter((placed) => !isDrawnInFull(placed, paths));
  return [
    ...faint.flatMap((placed) => edgeShapes(placed, "faint")),
    ...bandShapes(layout, paths),
    ...full.flatMap((placed) => edgeShapes(placed, "full")),
    ...full.flatMap(labelShapes),
  ];
}

/** A gold band along a route, beneath its edges. */
export function routeShapes({ edges }: Layout, route: number[]): Shape[] {
  const taken = edges.filter(({ edge }) => takes(route, edge));
  return taken.map(({ curve }) => ({ kind: "curve", curve, ink: "gold", thickness: LONE_BAND, opacity: 0.4 }));
}

/** The states on a shortest path from the start to a state. */
export function routeTo({ states }: Layout, number: number): number[] {
  const route = [number];
  let entry = states.get(number)?.entry;
  while (entry) {
    route.unshift(entry.from);
    entry = states.get(entry.from)?.entry;
  }
  return route;
}
