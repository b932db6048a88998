// Places the nodes of one tree.
//
// The method is Reingold and Tilford's tidy layout, from d3-hierarchy: each level is a row, a parent
// is centred over its children, and subtrees are as close as their outlines allow. The root is at the
// origin. `insets.ts` puts further trees beside the first.
import { hierarchy, tree as tidyTree } from "d3-hierarchy";
import type { TreeNode } from "../engine/protocol";
import { brief, formatCount } from "../ui/Prose";
import { type Box, type Point, union } from "./geometry";
import type { PlacedInset } from "./insets";

export const NODE_HEIGHT = 28;
export const FONT_SIZE = 14;
export const NOTE_SIZE = 10;
/** How far a region's area reaches beyond its nodes. */
export const AREA_MARGIN = 9;
/** The width of a character, as a share of the font's size. The font is monospace, so nothing is measured. */
const CHARACTER = 0.61;
const LABEL_PADDING = 9;
const LONGEST_LABEL = 28;
const LONGEST_NOTE = 36;
const LEVEL = 56;
const LEVEL_WITH_STATES = 70;
const SIBLING_GAP = 22;
const ELEMENT_GAP = 7;

export interface Placed extends Point {
  /** Tells the node from all others in the picture. In the whole term it is the node's id. */
  key: string;
  node: TreeNode;
  parent?: Placed;
  children: Placed[];
  /** The distance from the root of its own tree. */
  level: number;
  /** How many conditions deep its tree is: 0 for the whole term. */
  depth: number;
  label: string;
  /** Small print under the node: what it hides, or the strategy's state. */
  note: string;
  width: number;
  /** The width with the note. */
  reach: number;
}

export interface Layout {
  /** The whole term and then each inset, with parents before their children. */
  nodes: Placed[];
  byKey: Map<string, Placed>;
  /** For a list that is a part of a longer one, and so has no node of its own: its elements, by its key. */
  spliced: Map<string, Placed[]>;
  insets: PlacedInset[];
  bounds: Box;
}

/** One node can be in the whole term and in a condition, so its id alone does not name a drawn node. */
export const keyOf = (id: string, depth: number) => (depth === 0 ? id : `${depth}/${id}`);

export const textWidth = (text: string, size: number) => Math.ceil(text.length * size * CHARACTER);

export const labelWidth = (label: string) => Math.max(NODE_HEIGHT, textWidth(label, FONT_SIZE) + 2 * LABEL_PADDING);

/** Whether the node's children stand side by side on a tray. A call on two, such as `1 + 2`, reads better as a tree. */
export function isRow({ node, children }: Placed): boolean {
  const fewest = node.defined && !node.caption ? 3 : 2;
  return node.row === true && children.length >= fewest;
}

/** The drawn nodes that stand for a node of the term: itself, its elements, or none if it is folded away. */
export function drawnAs(layout: Layout, id: string | undefined, depth: number): Placed[] {
  const key = keyOf(id ?? "", depth);
  const placed = layout.byKey.get(key);
  return placed ? [placed] : (layout.spliced.get(key) ?? []);
}

/** Until the engine flattens it, a list may be an element of a list. It is drawn as a part of the same row. */
function continuesRow(node: TreeNode, parent?: TreeNode): boolean {
  const plain = !node.hidden && !node.shared && !node.same_as && (!node.defined || node.caption !== undefined);
  return plain && node.row === true && parent?.label === node.label && parent.region === node.region;
}

function noteOf(node: TreeNode, states: boolean): string {
  if (node.hidden) return `+${formatCount(node.hidden)}`;
  return states ? brief(node.state ?? "", LONGEST_NOTE) : "";
}

function measure(node: TreeNode, parent: Placed | undefined, states: boolean, depth: number): Placed {
  const label = brief(node.caption ?? node.label, LONGEST_LABEL);
  const note = noteOf(node, states);
  const width = labelWidth(label);
  const reach = Math.max(width, textWidth(note, NOTE_SIZE));
  const level = parent ? parent.level + 1 : 0;
  return {
    key: keyOf(node.id, depth),
    node,
    parent,
    children: [],
    level,
    depth,
    label,
    note,
    width,
    reach,
    x: 0,
    y: 0,
  };
}

/** The room between two neighbours on one level. In different areas they need room for both outlines. */
function gap(a: Placed, b: Placed): number {
  const region = a.node.region;
  const oneArea = region === b.node.region && (region === "positive" || a.parent?.node.region === region);
  if (!oneArea) return SIBLING_GAP + 2 * AREA_MARGIN;
  const oneRow = a.parent === b.parent && a.parent !== undefined && isRow(a.parent);
  return oneRow ? ELEMENT_GAP : SIBLING_GAP;
}

/** Gives each node its place. With a node size of 1, d3 takes the separation as the distance between centres. */
function arrange(root: Placed, levelHeight: number): void {
  const tidy = tidyTree<Placed>()
    .nodeSize([1, levelHeight])
    .separation((a, b) => (a.data.reach + b.data.reach) / 2 + gap(a.data, b.data));
  tidy(hierarchy(root)).eachBefore(({ data, x, y }) => {
    data.x = x;
    data.y = y;
  });
}

/** With `states`, there is room under each node for the strategy's note on it. */
export function layOut(tree: TreeNode[], states: boolean, depth = 0): Layout {
  const nodes: Placed[] = [];
  const byKey = new Map<string, Placed>();
  const spliced = new Map<string, Placed[]>();
  // For each node of the tree: the drawn node that its children hang from, and the spliced lists that they are in.
  const holders: { placed?: Placed; lists: Placed[][] }[] = [];
  for (const node of tree) {
    const { placed: parent, lists = [] } = holders[node.parent] ?? {};
    if (!states && continuesRow(node, parent?.node)) {
      const elements: Placed[] = [];
      spliced.set(keyOf(node.id, depth), elements);
      holders.push({ placed: parent, lists: [...lists, elements] });
      continue;
    }
    const placed = measure(node, parent, states, depth);
    parent?.children.push(placed);
    for (const elements of lists) elements.push(placed);
    holders.push({ placed, lists: [] });
    nodes.push(placed);
    byKey.set(placed.key, placed);
  }
  if (nodes[0]) arrange(nodes[0], states ? LEVEL_WITH_STATES : LEVEL);
  return { nodes, byKey, spliced, insets: [], bounds: boxAround(nodes) };
}

/** The box of a node, with its note and the margin of its area. */
export function boxOf({ x, y, reach, note }: Placed): Box {
  return {
    left: x - reach / 2 - AREA_MARGIN,
    right: x + reach / 2 + AREA_MARGIN,
    top: y - NODE_HEIGHT / 2 - AREA_MARGIN,
    bottom: y + NODE_HEIGHT / 2 + AREA_MARGIN + (note ? NOTE_SIZE - 1 : 0),
  };
}

export const boxAround = (nodes: Placed[]) => union(nodes.map(boxOf));

/** A node and all that is drawn beneath it. */
export function subtreeOf(top: Placed): Placed[] {
  const found = [top];
  for (const placed of found) found.push(...placed.children);
  return found;
}
