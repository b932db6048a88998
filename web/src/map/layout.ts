// Places the states of a picture in layers, by Sugiyama's method as dagre has it.
//
// In a small graph without cycles every edge points onwards, so normal forms come last. In any other,
// a state's layer is its distance from the start. An edge within a layer, or back to an earlier one,
// is then of minor interest, and where there are many such they are faint arcs without labels.
// Dagre's time grows with the edges that it has to route, so in a large graph it gets only the edge by
// which each state is first reached. The others are faint arcs too.
import { Graph, layout } from "@dagrejs/dagre";
import type { MapEdge, MapPicture, MapState, MapText } from "../engine/protocol";
import { arc, type Box, type Curve, loop, middleOf, type Point, smooth } from "./curves";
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

export const PADDING = 7;
/** The length of the stub that shows a frontier, with its count. */
export const STUB = 44;
/** Up to so many edges, each is routed round the states. */
const ROUTED_EDGES = 120;
/** Up to so many edges, each has its label. */
const LABELLED_EDGES = 28;
const MARGIN = 16;
/** The shape of a slide, to which the direction of the layers is fitted. */
const SLIDE = { width: 16, height: 10 };

export interface PlacedState extends Box {
  state: MapState;
  lines: MapText[][];
  tags: string;
  /** The room for its number, at its left. */
  gutter: number;
  /** The edge by which a shortest path reaches it. */
  entry?: MapEdge;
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
  bounds: Box;
}

function measure(state: MapState): PlacedState {
  const lines = linesOf(state);
  const tags = tagsOf(state).join(", ");
  const gutter = widthOf(String(state.number).length, SMALL_SIZE) + PADDING;
  const text = Math.max(widthOf(tags.length, SMALL_SIZE), ...lines.map((line) => widthOf(lengthOf(line), TERM_SIZE)));
  const height = lines.length * LINE_HEIGHT + (tags ? SMALL_LINE_HEIGHT : 0) + 2 * PADDING - 2;
  return { state, lines, tags, gutter, x: 0, y: 0, width: gutter + text + 2 * PADDING + 2, height, depth: 0 };
}

export function labelBox(edge: MapEdge): { width: number; height: number } {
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
  const queue = [...states.values()].slice(0, 1);
  for (const from of queue) {
    for (const edge of leaving.get(from.state.number) ?? []) {
      const to = states.get(edge.to);
      if (!to || to.entry || to === queue[0]) continue;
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
    Math.max(...widths.map((layer) => sum(layer) + 30 * layer.length)),
    sum(heights.map((layer) => Math.max(...layer) + 50)),
  );
  const across = scale(
    sum(widths.map((layer) => Math.max(...layer) + 130)),
    Math.max(...heights.map((layer) => sum(layer) + 24 * layer.length)),
  );
  return across > 1.3 * down;
}

/** How dagre is to treat an edge. One that it is not given has no plan. */
interface Plan {
  /** The layers that it goes down, or up if this is negative. */
  span: number;
  weight: number;
}

function planEdges(states: Map<number, PlacedState>, edges: MapEdge[]): Map<MapEdge, Plan> {
  const plans = new Map<MapEdge, Plan>();
  const routesAll = edges.length <= ROUTED_EDGES;
  const flows = routesAll && !hasCycle(edges);
  for (const edge of edges) {
    const isEntry = states.get(edge.to)?.entry === edge;
    const descent = (states.get(edge.to)?.depth ?? 0) - (states.get(edge.from)?.depth ?? 0);
    const span = flows && edge.from !== edge.to ? 1 : descent;
    const matters = isEntry || edges.length <= LABELLED_EDGES || (routesAll && span > 0);
    if (span !== 0 && matters) plans.set(edge, { span, weight: isEntry ? 4 : 1 });
  }
  return plans;
}

function boundsOf(states: PlacedState[], edges: PlacedEdge[], across: boolean): Box {
  const boxes: Box[] = states.map((placed) => ({ ...placed, width: placed.width + 16, height: placed.height + 16 }));
  for (const { x, y, width, height, state } of states) {
    const stub = across ? { x: x + width / 2 + STUB, y } : { x, y: y + height / 2 + STUB };
    if (state.hidden || state.unexplored) boxes.push({ ...stub, width: 24, height: 0 });
  }
  for (const { edge, curve, label, minor } of edges) {
    boxes.push(minor ? { ...label, width: 0, height: 0 } : { ...label, ...labelBox(edge) });
    boxes.push(...curve.filter((_, i) => i % 3 === 0).map((point) => ({ ...point, width: 0, height: 0 })));
  }
  const least = (edgeOf: (box: Box) => number) => boxes.reduce((low, box) => Math.min(low, edgeOf(box)), Infinity);
  const left = least(({ x, width }) => x - width / 2) - MARGIN;
  const top = least(({ y, height }) => y - height / 2) - MARGIN;
  const right = MARGIN - least(({ x, width }) => -x - width / 2);
  const bottom = MARGIN - least(({ y, height }) => -y - height / 2);
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

/** Dagre knows an edge by its ends and a name. One that goes back is given to it reversed. */
function dagreEdge({ from, to }: MapEdge, { span }: Plan) {
  return span > 0 ? { v: String(from), w: String(to), name: "on" } : { v: String(to), w: String(from), name: "back" };
}

function placeFreely(edge: MapEdge, from: Box, to: Box, minor: boolean): PlacedEdge {
  if (from !== to) {
    const curve = arc(from, to);
    return { edge, curve, label: middleOf(curve), minor };
  }
  const curve = loop(from);
  const { x, y } = middleOf(curve);
  return { edge, curve, label: { x: x + labelBox(edge).width / 2 + 2, y }, minor };
}

/** Lays out a picture that has at least one state. Without a direction it chooses one. */
export function layOut(picture: MapPicture, direction?: boolean): Layout {
  const states = new Map(picture.states.map((state) => [state.number, measure(state)]));
  findDepths(states, picture.edges);
  const across = direction ?? fitsBetterAcross([...states.values()]);
  const plans = planEdges(states, picture.edges);
  const labelsAll = picture.edges.length <= LABELLED_EDGES;

  const graph = new Graph({ multigraph: true });
  graph.setGraph({ rankdir: across ? "LR" : "TB", nodesep: across ? 24 : 30, edgesep: 12, ranksep: across ? 40 : 36 });
  for (const [number, { width, height }] of states) {
    // A loop and its label stand at the right, so there is room for them on both sides.
    const looping = labelsAll && picture.edges.find(({ from, to }) => from === number && to === number);
    graph.setNode(String(number), { width: width + (looping ? 2 * labelBox(looping).width + 40 : 0), height });
  }
  for (const [edge, plan] of plans) {
    const room = labelBox(edge);
    graph.setEdge(dagreEdge(edge, plan), { ...room, labelpos: "c", minlen: Math.abs(plan.span), weight: plan.weight });
  }
  layout(graph);

  for (const [number, placed] of states) {
    const { x, y } = graph.node(String(number));
    placed.x = x;
    placed.y = y;
  }
  const edges = picture.edges.flatMap((edge): PlacedEdge[] => {
    const plan = plans.get(edge);
    const from = states.get(edge.from);
    const to = states.get(edge.to);
    if (!from || !to) return [];
    if (!plan) return [placeFreely(edge, from, to, !labelsAll)];
    const routed: { points: Point[] } = graph.edge(dagreEdge(edge, plan));
    const bends = plan.span > 0 ? routed.points.slice(1, -1) : routed.points.slice(1, -1).reverse();
    const curve = smooth([port(from, bends[0] ?? to, across), ...bends, port(to, bends.at(-1) ?? from, across)]);
    return [{ edge, curve, label: middleOf(curve), minor: false }];
  });
  return { states, edges, across, bounds: boundsOf([...states.values()], edges, across) };
}

/** Where an edge meets a box: on the side that faces the next layer, drawn towards the edge's next bend. */
function port({ x, y, width, height }: Box, bend: Point, across: boolean): Point {
  const drawnTo = (offset: number, side: number) => (side / 2 - 8) * Math.tanh((1.2 * offset) / side);
  if (across) return { x: x + (Math.sign(bend.x - x) * width) / 2, y: y + drawnTo(bend.y - y, height) };
  return { x: x + drawnTo(bend.x - x, width), y: y + (Math.sign(bend.y - y) * height) / 2 };
}
