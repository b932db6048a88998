// The shapes of nodes, edges, trays and tethers, which the stage and the exported pictures share.
import type { TreeNode } from "../engine/protocol";
import type { Anchor } from "./arrows";
import { type Box, between, boxAt, clamp, coordinates, type Point, union } from "./geometry";
import { TETHER_LINE } from "./insets";
import { NODE_HEIGHT } from "./layout";

export const INDEX_SIZE = 10;
const TRAY_PADDING = 5;
/** How far along its edge an index stands, from the parent's centre. */
const INDEX_PLACE = 0.64;

/** A call is square, and a constructor is round. */
export const nodeRadius = (node: TreeNode) => (node.defined ? 6 : NODE_HEIGHT / 2);

export const nodeBox = (node: Anchor) => boxAt(node, node.width, NODE_HEIGHT);

const topOf = ({ x, y }: Point): Point => ({ x, y: y - NODE_HEIGHT / 2 + 1 });

export const edgePath = (parent: Point, child: Point) => `M${coordinates(parent)}L${coordinates(topOf(child))}`;

export const indexPoint = (parent: Point, child: Point) => between(parent, topOf(child), INDEX_PLACE);

/** The tray on which the elements of a list stand. */
export function trayBox(elements: Anchor[]): Box {
  const padding = 2 * TRAY_PADDING;
  return union(elements.map((element) => boxAt(element, element.width + padding, NODE_HEIGHT + padding)));
}

/** The tray of a list is square, and that of a multiset, whose order does not count, is round. */
export const trayRadius = (operator: TreeNode) => (operator.unordered ? NODE_HEIGHT / 2 + TRAY_PADDING : 8);

/** Where the one edge from a list's operator meets its tray. */
export const stemEnd = (operator: Point, tray: Box): Point => ({
  x: clamp(operator.x, tray.left + NODE_HEIGHT / 2, tray.right - NODE_HEIGHT / 2),
  y: tray.top,
});

/**
 * The corners of the line from a redex to the inset of its condition. It leaves the redex at the
 * top, and runs between two levels, where no node can be in its way.
 */
export function tetherCorners(redex: Anchor, inset: Box): Point[] {
  const start = { x: redex.x + redex.width / 2 - 3, y: redex.y - NODE_HEIGHT / 2 + 3 };
  const lane = redex.y - NODE_HEIGHT / 2 - 5;
  const end = { x: inset.left, y: inset.top + TETHER_LINE };
  return [start, { x: start.x + 8, y: lane }, { x: end.x - 22, y: lane }, { x: end.x - 8, y: end.y }, end];
}

export const linePath = (corners: Point[]) => `M${corners.map(coordinates).join("L")}`;
