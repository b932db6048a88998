// The tinted areas that show the regions of a tree.
//
// There is one area for each connected part of the tree that lies in one region. Its outline goes
// down the right ends of the part's levels and up their left ends, leaves out the corners that point
// inwards, and rounds the others.
import type { Region } from "../engine/protocol";
import { between, coordinates, type Point } from "./geometry";
import { boxAround, type Layout, type Placed } from "./layout";

const CORNER_RADIUS = 18;

export interface Area {
  region: Region;
  corners: Point[];
}

/** A connected part of the tree in one region, level by level. */
interface Part {
  top: Placed;
  levels: Placed[][];
}

/** The outer areas come first, so that the inner ones are painted over them. */
export function areasOf({ nodes }: Layout): Area[] {
  const parts: Part[] = [];
  const partOf = new Map<Placed, Part>();
  for (const placed of nodes) {
    const { parent } = placed;
    let part = parent?.node.region === placed.node.region ? partOf.get(parent) : undefined;
    if (!part) {
      part = { top: placed, levels: [] };
      parts.push(part);
    }
    partOf.set(placed, part);
    const level = placed.level - part.top.level;
    part.levels[level] ??= [];
    part.levels[level].push(placed);
  }
  return parts.map(({ top, levels }) => ({ region: top.node.region, corners: outline(levels) }));
}

function outline(levels: Placed[][]): Point[] {
  const right: Point[] = [];
  const left: Point[] = [];
  for (const box of levels.map(boxAround)) {
    right.push({ x: box.right, y: box.top }, { x: box.right, y: box.bottom });
    left.push({ x: box.left, y: box.top }, { x: box.left, y: box.bottom });
  }
  left.reverse();
  return [...withoutDents(right), ...withoutDents(left)];
}

/** Keeps the ends and the corners that point outwards, which turns stairs into slopes. */
function withoutDents(side: Point[]): Point[] {
  return side.filter((point, index) => {
    const before = side[index - 1];
    const after = side[index + 1];
    if (!before || !after) return true;
    const turn = (point.x - before.x) * (after.y - point.y) - (point.y - before.y) * (after.x - point.x);
    return turn > 1;
  });
}

/** A rounded corner: a quadratic curve from `start` to `end` that is drawn towards `corner`. */
export interface Bend {
  start: Point;
  corner: Point;
  end: Point;
}

function towards(from: Point, to: Point): Point {
  const distance = Math.hypot(to.x - from.x, to.y - from.y);
  return between(from, to, Math.min(0.5, CORNER_RADIUS / distance));
}

export function bendsOf({ corners }: Area): Bend[] {
  return corners.map((corner, index) => {
    const before = corners.at(index - 1) ?? corner;
    const after = corners[(index + 1) % corners.length] ?? corner;
    return { start: towards(corner, before), corner, end: towards(corner, after) };
  });
}

export function areaPath(area: Area): string {
  const curve = ({ start, corner, end }: Bend) => `${coordinates(start)}Q${coordinates(corner)} ${coordinates(end)}`;
  return `M${bendsOf(area).map(curve).join("L")}Z`;
}
