// How one side of a rule lies over a tree.
//
// The engine ties each node of the side to nodes of the term. Here that becomes paint and tags: the
// nodes under the side's own symbols are gold, each variable's whole subterm has the variable's
// colour, and a tag above the subterm has its name. For `insert(N, M : L)` over `insert(3, 1 : nil)`,
// `insert` and `_:_` are gold, and `3`, `1` and `nil` have the colours and the tags of N, M and L.
import type { PatternNode, Rule } from "../engine/protocol";
import { brief } from "../ui/Prose";
import { type Box, boxAt } from "./geometry";
import { drawnAs, isRow, keyOf, type Layout, NODE_HEIGHT, type Placed, subtreeOf, textWidth } from "./layout";

export const TAG_SIZE = 11;
const TAG_HEIGHT = 15;
const LONGEST_TAG = 16;

/** A rule with more variables than there are colours uses them again. The names still differ. */
const VARIABLE_PAINTS = ["first", "second", "third", "fourth", "fifth", "sixth"] as const;

/** `pattern` is for the symbols of the rule's side. `clash` and `demand` are where matching stopped. */
export type Paint = (typeof VARIABLE_PAINTS)[number] | "pattern" | "clash" | "demand";

/** A word above a node, or across several elements of a list. */
export interface Tag {
  text: string;
  paint: Paint;
  /** The node that it moves with. */
  on: Placed;
  /** Its place, from the centre of that node. */
  box: Box;
  /** It names a variable that the right side does not have. */
  dropped: boolean;
}

/** A node of the rule's side, with the drawn nodes beneath it. */
export interface LaidNode {
  pattern: PatternNode;
  paint: Paint;
  over: Placed[];
}

export interface Overlay {
  /** In the order of the side, so that `pattern.parent` is an index into it. */
  laid: LaidNode[];
  paints: Map<Placed, Paint>;
  tags: Tag[];
  /** The nodes of the subterms that the rule throws away. */
  dropped: Set<Placed>;
}

export const emptyOverlay = (): Overlay => ({ laid: [], paints: new Map(), tags: [], dropped: new Set() });

export function variablePaint({ variables }: Rule, variable: string): Paint {
  const place = variables.findIndex(({ name }) => name === variable);
  return VARIABLE_PAINTS[place % VARIABLE_PAINTS.length] ?? "pattern";
}

/** Splits nodes into runs of neighbours in a list. What a variable takes from a multiset may be scattered. */
function runsOf(nodes: Placed[]): Placed[][] {
  const runs: Placed[][] = [];
  for (const placed of [...nodes].sort((a, b) => a.x - b.x)) {
    const siblings = placed.parent?.node.row ? placed.parent.children : [];
    const leftNeighbour = siblings[siblings.indexOf(placed) - 1];
    const run = runs.at(-1);
    if (run && run.at(-1) === leftNeighbour) run.push(placed);
    else runs.push([placed]);
  }
  return runs;
}

/** A tag stands on the corner that the edge from the parent leaves free, or spans the elements of a list. */
function tagBox(text: string, first: Placed, last: Placed): Box {
  const width = Math.max(TAG_HEIGHT, textWidth(text, TAG_SIZE) + 8);
  const y = -NODE_HEIGHT / 2 - 2;
  const { parent } = first;
  if (first !== last || (parent && isRow(parent))) {
    const left = -first.width / 2;
    const right = last.x - first.x + last.width / 2;
    const span = first === last ? width : Math.max(width, right - left);
    return boxAt({ x: (left + right) / 2, y: y - 3 }, span, TAG_HEIGHT);
  }
  const side = parent && parent.x < first.x - 1 ? 1 : -1;
  const reach = Math.max(first.width / 2, width / 2 + 6);
  return boxAt({ x: side * reach, y }, width, TAG_HEIGHT);
}

function tagsOver(nodes: Placed[], words: string, paint: Paint, dropped: boolean): Tag[] {
  const text = brief(words, LONGEST_TAG);
  return runsOf(nodes).flatMap((run) => {
    const on = run[0];
    const last = run.at(-1);
    return on && last ? [{ text, paint, on, box: tagBox(text, on, last), dropped }] : [];
  });
}

function addVariable(overlay: Overlay, { pattern, paint, over }: LaidNode, dropped: boolean): void {
  for (const placed of over.flatMap(subtreeOf)) {
    overlay.paints.set(placed, paint);
    if (dropped) overlay.dropped.add(placed);
  }
  overlay.tags.push(...tagsOver(over, pattern.label, paint, dropped));
}

function addMark(overlay: Overlay, { pattern, over }: LaidNode, mark: "clash" | "demand"): void {
  for (const placed of over) overlay.paints.set(placed, mark);
  const words = mark === "clash" ? `≠ ${pattern.label}` : `${pattern.label} ?`;
  overlay.tags.push(...tagsOver(over, words, mark, false));
}

function nodesUnder(layout: Layout, depth: number, { nodes, variable }: PatternNode, parent?: LaidNode): Placed[] {
  // The operator of a spliced list has no node to lie over, but a variable covers the list's elements.
  if (!variable) return nodes.flatMap((id) => layout.byKey.get(keyOf(id, depth)) ?? []);
  // A shared subterm is drawn once. Where this occurrence is an arrow to it, the variable lies over the arrow's tail.
  const siblings = parent?.over.flatMap(({ children }) => children) ?? [];
  const occurrences = siblings.filter(({ node }) => nodes.includes(node.same_as ?? node.id));
  if (occurrences.some(({ node }) => node.same_as)) return occurrences;
  return nodes.flatMap((id) => drawnAs(layout, id, depth));
}

/**
 * Lays a side of a rule over the tree that is `depth` conditions deep. Nodes that are folded away are left out.
 * With `marksDropped`, the subterms that the rule is about to throw away are marked so.
 */
export function overlayOf(
  layout: Layout,
  depth: number,
  rule: Rule,
  side: PatternNode[],
  marksDropped: boolean,
): Overlay {
  const overlay = emptyOverlay();
  for (const pattern of side) {
    const over = nodesUnder(layout, depth, pattern, overlay.laid[pattern.parent]);
    const laid: LaidNode = { pattern, over, paint: pattern.variable ? variablePaint(rule, pattern.label) : "pattern" };
    overlay.laid.push(laid);
    if (pattern.mark) {
      addMark(overlay, laid, pattern.mark);
    } else if (pattern.variable) {
      const unused = rule.variables.some(({ name, uses }) => name === pattern.label && uses === 0);
      addVariable(overlay, laid, marksDropped && unused);
    } else {
      for (const placed of over) overlay.paints.set(placed, "pattern");
    }
  }
  return overlay;
}
