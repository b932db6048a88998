// The geometry that the stage and the exported pictures share.
import type { Region } from "../engine/protocol";
import { boxAround, type Layout, NODE_HEIGHT, type Placed, type Point } from "./layout";

const CORNER = 18;

export interface Area {
  region: Region;
  corners: Point[];
}

/** One area for each connected part of the tree that lies in one region, outer ones first. */
export function areasOf({ nodes }: Layout): Area[] {
  const parts: { top: Placed; rows: Placed[][] }[] = [];
  const partOf = new Map<Placed, (typeof parts)[number]>();
  for (const placed of nodes) {
    let part = placed.parent?.node.region === placed.node.region ? partOf.get(placed.parent) : undefined;
    if (!part) {
      part = { top: placed, rows: [] };
      parts.push(part);
    }
    partOf.set(placed, part);
    const row = placed.depth - part.top.depth;
    part.rows[row] ??= [];
    part.rows[row].push(placed);
  }
  return parts.map(({ top, rows }) => ({ region: top.node.region, corners: outline(rows) }));
}

/** Goes down the right ends of the rows and up their left ends, and cuts across the dents. */
function outline(rows: Placed[][]): Point[] {
  const boxes = rows.map(boxAround);
  const right = boxes.flatMap(({ right: x, top, bottom }) => [
    { x, y: top },
    { x, y: bottom },
  ]);
  const left = boxes.toReversed().flatMap(({ left: x, top, bottom }) => [
    { x, y: bottom },
    { x, y: top },
  ]);
  return [...smoothed(right), ...smoothed(left)];
}

/** Keeps the ends and the corners that point outwards, which turns stairs into slopes. */
function smoothed(side: Point[]): Point[] {
  return side.filter((point, index) => {
    const [before, after] = [side[index - 1], side[index + 1]];
    if (!before || !after) return true;
    return (point.x - before.x) * (after.y - point.y) - (point.y - before.y) * (after.x - point.x) > 1;
  });
}

const at = ({ x, y }: Point) => `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;

export const between = (a: Point, b: Point, t: number): Point => ({
  x: a.x + (b.x - a.x) * t,
  y: a.y + (b.y - a.y) * t,
});

/** For each corner of a polygon: where its rounding starts, the corner, and where the rounding ends. */
export function roundings(corners: Point[]): [Point, Point, Point][] {
  const towards = (from: Point, to = from) =>
    between(from, to, Math.min(0.5, CORNER / Math.hypot(to.x - from.x, to.y - from.y)));
  return corners.map((corner, index) => [
    towards(corner, corners.at(index - 1)),
    corner,
    towards(corner, corners[(index + 1) % corners.length]),
  ]);
}

export function areaPath({ corners }: Area): string {
  return `M${roundings(corners)
    .map(([start, corner, end]) => `${at(start)}Q${at(corner)} ${at(end)}`)
    .join("L")}Z`;
}

export function edgePath(parent: Point, child: Point): string {
  return `M${at(parent)}L${at({ x: child.x, y: child.y - NODE_HEIGHT / 2 + 1 })}`;
}

function arrow(start: Point, bend: Point, end: Point): string {
  const angle = Math.atan2(end.y - bend.y, end.x - bend.x);
  const barb = (turn: number) => at({ x: end.x - 7 * Math.cos(angle + turn), y: end.y - 7 * Math.sin(angle + turn) });
  return `M${at(start)}Q${at(bend)} ${at(end)}M${barb(0.5)}L${at(end)}L${barb(-0.5)}`;
}

/** An arrow from a further occurrence to its shared node. It sags, and so passes between the rows. */
export function aliasPath(from: Point, fromWidth: number, to: Point, toWidth: number): string {
  const level = Math.abs(to.y - from.y) < NODE_HEIGHT;
  const middle = between(from, to, 0.5);
  const upright = Math.abs(to.x - from.x) < NODE_HEIGHT;
  const bend = upright
    ? { x: middle.x + 2 * NODE_HEIGHT, y: middle.y }
    : { x: middle.x, y: middle.y + (level ? 48 : -10) };
  const rim = (centre: Point, width: number) =>
    between(
      centre,
      bend,
      1 / Math.max(1, Math.hypot((bend.x - centre.x) / (width / 2 + 3), (bend.y - centre.y) / (NODE_HEIGHT / 2 + 3))),
    );
  return arrow(rim(from, fromWidth), bend, rim(to, toWidth));
}

/** A bowed arrow from the side of one node to the side of another. */
export function arrowPath(from: Point, fromWidth: number, to: Point, toWidth: number): string {
  const apart = Math.abs(to.x - from.x) > (fromWidth + toWidth) / 2 + 12;
  const side = to.x >= from.x ? 1 : -1;
  const level = Math.abs(to.y - from.y) < NODE_HEIGHT;
  // Level nodes are joined from below, so that the arrow clears those between them.
  const start = level ? { x: from.x, y: from.y + NODE_HEIGHT / 2 } : { x: from.x + (side * fromWidth) / 2, y: from.y };
  const down = to.y > from.y ? 1 : -1;
  const beside = { x: to.x + side * (toWidth / 2 + 2), y: to.y };
  const facing = {
    x: to.x + side * (level ? -toWidth / 2 : toWidth / 4),
    y: to.y + (level ? 1 : -down) * (NODE_HEIGHT / 2 + 1),
  };
  const end = level || apart ? facing : beside;
  const bend = level
    ? { x: (start.x + end.x) / 2, y: start.y + 24 }
    : apart
      ? { x: end.x + side * 12, y: start.y }
      : { x: Math.max(side * start.x, side * end.x) * side + side * 48, y: (start.y + end.y) / 2 };
  return arrow(start, bend, end);
}
