import { flextree } from "d3-flextree";
import type { TreeNode } from "../engine/protocol";
import { brief, formatCount } from "../ui/Prose";

export const NODE_HEIGHT = 28;
export const FONT_SIZE = 14;
/** How far a region's area reaches beyond its nodes. */
export const AREA_MARGIN = 9;
/** Labels are set in a monospace font, so their widths need no measuring. */
const CHARACTER = 0.61;
const NOTE_SIZE = 10;
const LONGEST_LABEL = 28;
const LEVEL = 54;
const SIBLING_GAP = 22;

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

export interface Placed extends Point {
  node: TreeNode;
  parent?: Placed;
  children: Placed[];
  depth: number;
  label: string;
  /** Small print under the node: what it hides, or the strategy's state. */
  note: string;
  width: number;
  /** The width with the note. */
  reach: number;
}

export interface Layout {
  /** In the engine's order: parents first. */
  nodes: Placed[];
  byId: Map<string, Placed>;
  bounds: Box;
}

function measure(node: TreeNode, parent: Placed | undefined, states: boolean): Placed {
  const label = brief(node.label, LONGEST_LABEL);
  const note = node.hidden ? `+${formatCount(node.hidden)}` : states ? brief(node.state ?? "", LONGEST_LABEL) : "";
  const width = Math.max(NODE_HEIGHT, Math.ceil(label.length * FONT_SIZE * CHARACTER) + 18);
  const reach = Math.max(width, note.length * NOTE_SIZE * CHARACTER);
  return { node, parent, children: [], depth: parent ? parent.depth + 1 : 0, label, note, width, reach, x: 0, y: 0 };
}

/** Neighbours in different areas need room for both outlines. */
function gap(a: Placed, b: Placed): number {
  const together =
    a.node.region === b.node.region && (a.node.region === "positive" || a.parent?.node.region === a.node.region);
  return together ? SIBLING_GAP : SIBLING_GAP + 2 * AREA_MARGIN;
}

export function layOut(tree: TreeNode[], states: boolean): Layout {
  const nodes: Placed[] = [];
  for (const node of tree) {
    const placed = measure(node, nodes[node.parent], states);
    placed.parent?.children.push(placed);
    nodes.push(placed);
  }
  const level = states ? LEVEL + 14 : LEVEL;
  const tidy = flextree<Placed>({
    nodeSize: ({ data }) => [data.reach, level],
    spacing: (a, b) => gap(a.data, b.data),
  });
  if (nodes[0]) {
    tidy(tidy.hierarchy(nodes[0])).each(({ data, x, y }) => {
      data.x = x;
      data.y = y;
    });
  }
  return { nodes, byId: new Map(nodes.map((placed) => [placed.node.id, placed])), bounds: boxAround(nodes) };
}

/** The box of some nodes, with their notes and the margin of their area. */
export function boxAround(nodes: Placed[]): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y, reach, note } of nodes) {
    box.left = Math.min(box.left, x - reach / 2 - AREA_MARGIN);
    box.right = Math.max(box.right, x + reach / 2 + AREA_MARGIN);
    box.top = Math.min(box.top, y - NODE_HEIGHT / 2 - AREA_MARGIN);
    box.bottom = Math.max(box.bottom, y + NODE_HEIGHT / 2 + AREA_MARGIN + (note ? NOTE_SIZE - 1 : 0));
  }
  return box;
}
