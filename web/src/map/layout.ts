// Measures the states of a picture, and decides which edges the layered drawing is to follow.
//
// Dagre is given every edge of a small graph, and of a middling one without cycles, so normal forms come
// last. In any other a state's layer is its distance from the start. Dagre then gets only the edges to
// the next layer, or in a large graph only the one by which each state is first reached, since its time
// grows with the edges that it routes. The others are minor: faint arcs without labels.

import type { MapEdge, MapPicture, MapState, MapText } from "../engine/protocol";
import { boxAt, centreOf, type Point, union } from "../tree/geometry";
import { arc, type Box, type Curve, loop, pointAt } from "./curves";
import {
  edgeLines,
  LINE_HEIGHT,
  lengthOf,
  linesOf,
  SMALL_LINE_HEIGHT,
  SMALL_SIZE,
  TERM_SIZE,
  tagsOf,
  widthOf,
} from "./labels";
import { type Item, layered, type Size } from "./layers";

export const PADDING = 7;
/** A state is on the *frontier* if it may have successors that are not drawn. A stub of this length shows that. */
export const STUB = 42;
/** When the layers go across, the stub hangs beneath its state, and is shorter. */
export const STUB_BENEATH = 28;
/** Up to this many edges, each is routed round the states. */
const ROUTED_EDGES = 120;
/** Up to this many edges, each has its label. */
const LABELLED_EDGES = 28;
/** Beyond this many minor edges, they would only be a haze. */
const DRAWN_MINOR_EDGES = 200;
const MARGIN = 16;
/** The shape of a slide, to which the direction of the layers is fitted. */
const SLIDE = { width: 16, height: 10 };
/** The layers go downwards unless going across would let the drawing be this much larger. */
const GAIN_FOR_ACROSS = 1.3;
/** About what dagre leaves, with the labels, between neighbours in a layer and between layers. */
const GAPS_DOWN = { neighbours: 30, layers: 50 };
const GAPS_ACROSS = { neighbours: 24, layers: 130 };

export interface PlacedState extends Box {
  state: MapState;
  lines: MapText[][];
  tags: string;
  /** The room for its number, at its left. */
  gutter: number;
  /** The edge by which a shortest path reaches it. */
  entry?: MapEdge;
  /** Its distance from the start. */
  depth: number;
}

export interface PlacedEdge {
  edge: MapEdge;
  curve: Curve;
  label: Point;
  /** It is drawn faintly and without its label, until one of its states is selected. */
  minor: boolean;
}

export interface Layout {
  states: Map<number, PlacedState>;
  edges: PlacedEdge[];
  /** The layers follow each other from left to right, and not downwards. */
  across: boolean;
  /** A minor edge is drawn only while the state that it leaves is selected. */
  crowded: boolean;
  bounds: Box;
}

function measure(state: MapState): PlacedState {
  const lines = linesOf(state);
  const tags = tagsOf(state).join(", ");
  const gutter = widthOf(String(state.number).length, SMALL_SIZE) + 1.6 * PADDING;
  const text = Math.max(widthOf(tags.length, SMALL_SIZE), ...lines.map((line) => widthOf(lengthOf(line), TERM_SIZE)));
  const height = lines.length * LINE_HEIGHT + (tags ? SMALL_LINE_HEIGHT : 0) + 2 * PADDING - 2;
  return { state, lines, tags, gutter, x: 0, y: 0, width: gutter + text + 2 * PADDING + 2, height, depth: 0 };
}

export function labelBox(edge: MapEdge): Size {
  const lines = edgeLines(edge);
  const longest = Math.max(...lines.map((line) => line.length));
  return { width: widthOf(longest, SMALL_SIZE) + 6, height: lines.length * SMALL_LINE_HEIGHT + 2 };
}

function edgesFrom(edges: MapEdge[]): Map<number, MapEdge[]> {
  const leaving = new Map<number, MapEdge[]>();
  for (const edge of edges) leaving.set(edge.from, [...(leaving.get(edge.from) ?? []), edge]);
  return leaving;
}

/** Gives each state its distance from the start, breadth first. */
function findDepths(states: Map<number, PlacedState>, edges: MapEdge[]): void {
  const leaving = edgesFrom(edges);
  const [start] = states.values();
  const queue = start ? [start] : [];
  for (const from of queue) {
    for (const edge of leaving.get(from.state.number) ?? []) {
      const to = states.get(edge.to);
      const wasReached = to === start || to?.entry !== undefined;
      if (!to || wasReached) continue;
      to.entry = edge;
      to.depth = from.depth + 1;
      queue.push(to);
    }
  }
}

/** Takes away the edges from states that none enters, until none is left or only cycles are. */
function hasCycle(edges: MapEdge[]): boolean {
  let left = edges.filter(({ from, to }) => from !== to);
  for (;;) {
    const entered = new Set(left.map(({ to }) => to));
    const kept = left.filter(({ from }) => entered.has(from));
    if (kept.length === left.length) return kept.length > 0;
    left = kept;
  }
}

/** Estimates both directions from the layers' sizes, and says whether across fills a slide much better. */
function fitsBetterAcross(states: PlacedState[]): boolean {
  const layers: PlacedState[][] = [];
  for (const placed of states) layers[placed.depth] = [...(layers[placed.depth] ?? []), placed];
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const widths = layers.map((layer) => layer.map(({ width }) => width));
  const heights = layers.map((layer) => layer.map(({ height }) => height));
  const scale = (width: number, height: number) => Math.min(SLIDE.width / width, SLIDE.height / height);
  const down = scale(
    Math.max(...widths.map((layer) => sum(layer) + GAPS_DOWN.neighbours * layer.length)),
    sum(heights.map((layer) => Math.max(...layer) + GAPS_DOWN.layers)),
  );
  const across = scale(
    sum(widths.map((layer) => Math.max(...layer) + GAPS_ACROSS.layers)),
    Math.max(...heights.map((layer) => sum(layer) + GAPS_ACROSS.neighbours * layer.length)),
  );
  return across > GAIN_FOR_ACROSS * down;
}

/** Picks the edges that dagre is to route. A loop is never one of them. */
function edgesToRoute(states: Map<number, PlacedState>, edges: MapEdge[]): MapEdge[] {
  const links = edges.filter(({ from, to }) => from !== to);
  const depth = (number: number) => states.get(number)?.depth ?? 0;
  if (edges.length > ROUTED_EDGES) return links.filter((edge) => states.get(edge.to)?.entry === edge);
  if (edges.length <= LABELLED_EDGES || !hasCycle(links)) return links;
  return links.filter(({ from, to }) => depth(to) > depth(from));
}

export const hasFrontier = ({ hidden, unexplored }: MapState) => hidden !== undefined || unexplored === true;

/** The room round a state's box: for its frontier, at the left or beneath, and for a loop at the right. */
function marginOf({ state }: PlacedState, loops: MapEdge[], across: boolean): Size {
  const stub = hasFrontier(state) ? STUB : 0;
  const looping = loops.find(({ from }) => from === state.number);
  const loopRoom = looping ? labelBox(looping).width + 32 : 0;
  // Two neighbours' margins and the gap between them hold one stub.
  return across ? { width: loopRoom, height: stub / 3 } : { width: Math.max(loopRoom, 0.7 * stub), height: 0 };
}

/** The box round the states, their stubs, the labels and the points that the edges pass through. */
function boundsOf(states: PlacedState[], edges: PlacedEdge[], across: boolean): Box {
  const dot = (point: Point) => boxAt(point, 0, 0);
  // A state has room for the ring that selects it.
  const parts = states.map((placed) => boxAt(placed, placed.width + MARGIN, placed.height + MARGIN));
  for (const { x, y, width, height, state } of states) {
    const stubEnd = across ? { x, y: y + height / 2 + STUB_BENEATH } : { x: x - width / 2 - STUB, y };
    if (hasFrontier(state)) parts.push(dot(stubEnd));
  }
  for (const { edge, curve, label, minor } of edges) {
    const { width, height } = labelBox(edge);
    const passed = curve.filter((_, i) => i % 3 === 0);
    parts.push(minor ? dot(label) : boxAt(label, width, height), ...passed.map(dot));
  }
  const whole = union(parts);
  const width = whole.right - whole.left + 2 * MARGIN;
  const height = whole.bottom - whole.top + 2 * MARGIN;
  return { ...centreOf(whole), width, height };
}

/** Places an edge that dagre has not routed: as an arc, or as a loop with its label to the right. */
function placeFreely(edge: MapEdge, from: Box, to: Box): Pick<PlacedEdge, "curve" | "label"> {
  if (from !== to) {
    const curve = arc(from, to);
    return { curve, label: pointAt(curve, 1 / 2) };
  }
  const curve = loop(from);
  const { x, y } = pointAt(curve, 1 / 2);
  return { curve, label: { x: x + labelBox(edge).width / 2 + 2, y } };
}

/** Lays out a picture that has at least one state. Unless the user has said which way the layers go, it chooses. */
export function layOut(picture: MapPicture, wantsAcross?: boolean): Layout {
  const states = new Map(picture.states.map((state) => [state.number, measure(state)]));
  findDepths(states, picture.edges);
  const across = wantsAcross ?? fitsBetterAcross([...states.values()]);
  const labelsAll = picture.edges.length <= LABELLED_EDGES;
  const loops = labelsAll ? picture.edges.filter(({ from, to }) => from === to) : [];

  const items = new Map<number, Item>();
  for (const [number, placed] of states) items.set(number, { ...placed, margin: marginOf(placed, loops, across) });
  const links = edgesToRoute(states, picture.edges).map((edge) => ({ ...edge, edge, label: labelBox(edge) }));
  const { centres, routes } = layered(items, links, across);

  for (const [number, placed] of states) {
    placed.x = centres.get(number)?.x ?? 0;
    placed.y = centres.get(number)?.y ?? 0;
  }
  const routed = new Map([...routes].map(([{ edge }, route]) => [edge, route]));
  const edges = picture.edges.flatMap((edge): PlacedEdge[] => {
    const route = routed.get(edge);
    const from = states.get(edge.from);
    const to = states.get(edge.to);
    if (route) return [{ edge, ...route, minor: false }];
    return from && to ? [{ edge, ...placeFreely(edge, from, to), minor: !labelsAll }] : [];
  });
  const crowded = edges.filter(({ minor }) => minor).length > DRAWN_MINOR_EDGES;
  return { states, edges, across, crowded, bounds: boundsOf([...states.values()], edges, across) };
}
