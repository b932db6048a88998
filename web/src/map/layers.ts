// Sugiyama's layered drawing, as dagre has it, for boxes and labelled links.
//
// Dagre orders each layer by a heuristic that depends on the order of its input, so a small graph is
// given to it in several orders, and the drawing with the fewest crossings is kept. A wide
// drawing is then stretched downwards, so that its links are not flat. Last, the links that meet one side
// of a box are spaced along it, in the order in which they arrive.
import { Graph, layout } from "@dagrejs/dagre";
import { clamp, type Point } from "../tree/geometry";
import { type Box, type Curve, flowing } from "./curves";

export interface Size {
  width: number;
  height: number;
}

/** A box, with the room that must stay free on each of its sides. */
export interface Item extends Size {
  margin: Size;
}

interface Link {
  from: number;
  to: number;
  label: Size;
}

interface Layers<L extends Link> {
  centres: Map<number, Point>;
  routes: Map<L, { curve: Curve; label: Point }>;
}

/** Up to this many links, several orders are tried. */
const TRIED_LINKS = 60;
/** The proportions towards which a wide drawing is spread, and how far at most. */
const WIDTH_TO_HEIGHT = 1.6;
const MOST_SPREAD = 1.7;
/** The ends of links on one side of a box keep this far from each other if they can, and this far from its corners. */
const PORT_GAP = 16;
const PORT_INSET = 14;

/** What dagre made of one order of the links. The bends of a link are its points between its two ends. */
interface Attempt<L extends Link> {
  boxes: Map<number, Box>;
  bends: Map<L, { points: Point[]; label: Point }>;
}

function attempt<L extends Link>(items: Map<number, Item>, links: L[], across: boolean): Attempt<L> {
  const graph = new Graph();
  graph.setGraph({ rankdir: across ? "LR" : "TB", nodesep: across ? 20 : 26, edgesep: 12, ranksep: across ? 60 : 40 });
  for (const [number, { width, height, margin }] of items) {
    graph.setNode(String(number), { width: width + 2 * margin.width, height: height + 2 * margin.height });
  }
  for (const { from, to, label } of links) graph.setEdge(String(from), String(to), { ...label, labelpos: "c" });
  layout(graph);

  const { width = 1, height = 1 } = graph.graph();
  const spread = clamp(width / height / WIDTH_TO_HEIGHT, 1, MOST_SPREAD);
  const moved = ({ x, y }: Point): Point => ({ x, y: y * spread });
  const boxes = new Map<number, Box>();
  for (const [number, item] of items) boxes.set(number, { ...item, ...moved(graph.node(String(number))) });
  const bends: Attempt<L>["bends"] = new Map();
  for (const link of links) {
    const routed: Point & { points: Point[] } = graph.edge(String(link.from), String(link.to));
    bends.set(link, { points: routed.points.slice(1, -1).map(moved), label: moved(routed) });
  }
  return { boxes, bends };
}

/** A point by how far it lies down the layers, and by its place within its layer. */
interface Stop {
  level: number;
  side: number;
}

/** The straight stretches of all links, each from one level to the next. */
function segmentsOf<L extends Link>({ boxes, bends }: Attempt<L>, across: boolean): { upper: Stop; lower: Stop }[] {
  const stopAt = ({ x, y }: Point): Stop => (across ? { side: y, level: x } : { side: x, level: y });
  return [...bends].flatMap(([{ from, to }, { points }]) => {
    const through = [boxes.get(from), ...points, boxes.get(to)].filter((point) => point !== undefined);
    const stops = through.map(stopAt);
    return stops.slice(1).map((end, i) => {
      const start = stops[i] ?? end;
      return start.level <= end.level ? { upper: start, lower: end } : { upper: end, lower: start };
    });
  });
}

/** Counts the pairs of segments that start on one level in one order, and end in the other. */
function crossings<L extends Link>(drawing: Attempt<L>, across: boolean): number {
  const segments = segmentsOf(drawing, across);
  let count = 0;
  for (const left of segments) {
    for (const right of segments) {
      const onOneLevel = Math.abs(left.upper.level - right.upper.level) < 1;
      const changePlaces = left.upper.side < right.upper.side && left.lower.side > right.lower.side;
      if (onOneLevel && changePlaces) count++;
    }
  }
  return count;
}

function bestAttempt<L extends Link>(items: Map<number, Item>, links: L[], across: boolean): Attempt<L> {
  const natural = attempt(items, links, across);
  if (links.length > TRIED_LINKS || crossings(natural, across) === 0) return natural;
  // By their sources, and then by their targets: upwards from an even source and downwards from an odd one.
  const alternating = links.toSorted((a, b) => a.from - b.from || (a.from % 2 === 0 ? a.to - b.to : b.to - a.to));
  const others = [links.toReversed(), alternating, alternating.toReversed()].map((order) =>
    attempt(items, order, across),
  );
  return [natural, ...others].toSorted((a, b) => crossings(a, across) - crossings(b, across))[0] ?? natural;
}

/** One end of a link. `bend` is where it goes next. */
interface Port extends Point {
  bend: Point;
}

/** Moves the ports of one side of a box as near to their bends as they can be while they stay apart. */
function spacePorts(box: Box, ports: Port[], across: boolean): void {
  const axis = across ? "y" : "x";
  const half = Math.max((across ? box.height : box.width) / 2 - PORT_INSET, 4);
  const gap = Math.min(PORT_GAP, (2 * half) / ports.length);
  let least = box[axis] - half;
  for (const [i, port] of ports.toSorted((a, b) => a.bend[axis] - b.bend[axis]).entries()) {
    const most = box[axis] + half - (ports.length - 1 - i) * gap;
    port[axis] = Math.min(Math.max(port.bend[axis], least), most);
    least = port[axis] + gap;
  }
}

/** Lays out boxes, which are known by their numbers. The layers go across or downwards. No link is a loop. */
export function layered<L extends Link>(items: Map<number, Item>, links: L[], across: boolean): Layers<L> {
  const { boxes, bends } = bestAttempt(items, links, across);
  // The ports on each side of each box, by the box's number and the side's direction.
  const sides = new Map<string, { box: Box; ports: Port[] }>();
  const addPort = (number: number, bend: Point): Port => {
    const box = boxes.get(number) ?? { ...bend, width: 0, height: 0 };
    const sign = Math.sign(across ? bend.x - box.x : bend.y - box.y);
    const at = across
      ? { x: box.x + (sign * box.width) / 2, y: box.y }
      : { x: box.x, y: box.y + (sign * box.height) / 2 };
    const port = { ...at, bend };
    const side = sides.get(`${number} ${sign}`) ?? { box, ports: [] };
    side.ports.push(port);
    sides.set(`${number} ${sign}`, side);
    return port;
  };
  const stops = [...bends].map(([link, { points, label }]) => {
    const start = addPort(link.from, points[0] ?? label);
    const end = addPort(link.to, points.at(-1) ?? label);
    return { link, through: [start, ...points, end], label };
  });
  // This moves the very points that the links go through.
  for (const { box, ports } of sides.values()) spacePorts(box, ports, across);
  const routes = new Map(stops.map(({ link, through, label }) => [link, { curve: flowing(through, across), label }]));
  return { centres: boxes, routes };
}
