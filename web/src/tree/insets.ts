// Places the conditions under evaluation beside the term.
//
// Each condition is a tree of its own in a titled box. The box goes level with its redex, as far
// left as it can without covering anything, and a tether ties it to the redex. A condition inside a
// condition goes to the right of its parent's box, and level with that.
import type { Inset } from "../engine/protocol";
import { brief, formatCount } from "../ui/Prose";
import { type Box, centreOf, heightOf, union, widthOf } from "./geometry";
import { boxOf, drawnAs, type Layout, layOut, type Placed, textWidth } from "./layout";

export const TITLE_SIZE = 10;
export const QUESTION_SIZE = 13;
export const INSET_PADDING = 10;
/** The baselines of the two lines of the heading, from the top of the box. */
export const TITLE_LINE = 17;
export const QUESTION_LINE = 35;
/** The tether meets the box this far below its top. */
export const TETHER_LINE = 22;
const HEADING_HEIGHT = 46;
const INSET_GAP = 30;
const CLEARANCE = 8;
const LONGEST_LINE = 40;

export interface PlacedInset {
  /** How many conditions deep it is. This tells it from the other insets. */
  depth: number;
  box: Box;
  title: string;
  question: string;
  verdict?: Inset["verdict"];
  /** The node that the rule has matched, if that is drawn. */
  redex?: Placed;
}

function titleOf({ title, omitted, verdict }: Inset): string {
  const name = brief(title.replaceAll("`", "").replace(/^the /, ""), LONGEST_LINE);
  const deeper = omitted ? `${formatCount(omitted + 1)} levels deeper: ` : "";
  return verdict ? `${deeper}${name} ${verdict}` : deeper + name;
}

/** The leftmost place for a box that spans these heights. */
function firstFreeColumn(layout: Layout, top: number, bottom: number): number {
  const beside = (box: Box) => box.top < bottom + CLEARANCE && box.bottom > top - CLEARANCE;
  const nodes = layout.nodes.map(boxOf).filter(beside);
  const insets = layout.insets.map(({ box }) => box);
  return union([...nodes, ...insets]).right + INSET_GAP;
}

function addInset(layout: Layout, inset: Inset, states: boolean): Layout {
  const { depth, verdict } = inset;
  const tree = layOut(inset.nodes, states, depth);
  const title = titleOf(inset);
  const question = brief(inset.question, LONGEST_LINE);
  const [redex] = drawnAs(layout, inset.redex, depth - 1);

  const widest = Math.max(widthOf(tree.bounds), textWidth(title, TITLE_SIZE), textWidth(question, QUESTION_SIZE));
  const levelWithRedex = redex ? redex.y - TETHER_LINE : layout.bounds.top;
  const top = layout.insets.at(-1)?.box.top ?? levelWithRedex;
  const bottom = top + HEADING_HEIGHT + heightOf(tree.bounds) + INSET_PADDING;
  const left = firstFreeColumn(layout, top, bottom);
  const box = { left, top, right: left + widest + 2 * INSET_PADDING, bottom };

  const shiftRight = centreOf(box).x - centreOf(tree.bounds).x;
  const shiftDown = top + HEADING_HEIGHT - tree.bounds.top;
  for (const placed of tree.nodes) {
    placed.x += shiftRight;
    placed.y += shiftDown;
  }
  return {
    nodes: [...layout.nodes, ...tree.nodes],
    byKey: new Map([...layout.byKey, ...tree.byKey]),
    spliced: new Map([...layout.spliced, ...tree.spliced]),
    insets: [...layout.insets, { depth, box, title, question, verdict, redex }],
    bounds: union([layout.bounds, box]),
  };
}

/** The insets come outermost first. */
export function withInsets(term: Layout, insets: Inset[], states: boolean): Layout {
  let layout = term;
  for (const inset of insets) layout = addInset(layout, inset, states);
  return layout;
}
