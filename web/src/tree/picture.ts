// A picture is all that is drawn of one moment. The stage animates from one to the next, and the
// exports write one to a file.
//
// A frame gives the picture of its own moment. The frame of a rewrite also gives the picture just
// before it, in which the rule's left side lies over the redex.
import type { Frame, Happening, Rule, TreeNode } from "../engine/protocol";
import { withInsets } from "./insets";
import { drawnAs, type Layout, layOut, type Placed } from "./layout";
import { emptyOverlay, type Overlay, overlayOf } from "./overlay";

/** What the user has chosen to see. */
export interface Detail {
  /** The strategy's note under each node. */
  states: boolean;
  /** The annotation's index on each edge. */
  indices: boolean;
  overlines: boolean;
}

export interface Demand {
  from: Placed;
  to: Placed;
  /** The rewrite that it asked for has been made. */
  met: boolean;
}

export interface Picture {
  layout: Layout;
  detail: Detail;
  overlay: Overlay;
  demands: Demand[];
  /** The nodes that the strategy is at, which are outlined. */
  current: Placed[];
  /** The node to keep in view. */
  focus?: Placed;
}

/** How many conditions deep the frame's event happens. */
export const depthOf = (frame: Frame) => frame.insets?.at(-1)?.depth ?? 0;

/** Finds the drawn nodes, if any, that have these ids in the tree of the frame's event. */
function finder(frame: Frame, layout: Layout) {
  const depth = depthOf(frame);
  return (...ids: (string | undefined)[]) => ids.flatMap((id) => drawnAs(layout, id, depth));
}

/** Whether the frame's rule is the one that made its rewrite, and not the one whose condition it is part of. */
export function isApplied({ happened, rule }: Frame): boolean {
  return happened.kind === "rewrite" && rule?.name === happened.rule;
}

/** The left side of a rule that is being tried. While its condition is evaluated, it lies in the tree outside. */
function triedOverlay(frame: Frame, layout: Layout, rule: Rule): Overlay {
  const depth = depthOf(frame);
  const waiting = depth > 0 && (rule.condition ?? 0) > 0;
  return overlayOf(layout, waiting ? depth - 1 : depth, rule, rule.left, false);
}

function overlayOn(frame: Frame, layout: Layout, side: "left" | "right"): Overlay {
  const { rule } = frame;
  let overlay = emptyOverlay();
  if (rule && isApplied(frame)) overlay = overlayOf(layout, depthOf(frame), rule, rule[side], side === "left");
  else if (rule) overlay = triedOverlay(frame, layout, rule);
  const waitingRedexes = layout.insets.flatMap(({ redex }) => redex ?? []);
  paintRemaining(overlay, waitingRedexes);
  return overlay;
}

/** A step that has no pattern of its own, such as a built-in one, still shows which nodes it is about. */
function paintRemaining(overlay: Overlay, nodes: Placed[]): void {
  for (const placed of nodes) {
    if (!overlay.paints.has(placed)) overlay.paints.set(placed, "pattern");
  }
}

function demandsOf(frame: Frame, layout: Layout, happenings: Happening[], met: boolean): Demand[] {
  const find = finder(frame, layout);
  return happenings.flatMap(({ kind, node, target }) => {
    const [from] = find(node);
    const [to] = find(target);
    const asks = kind === "demand" || kind === "activate";
    return asks && from && to && from !== to ? [{ from, to, met }] : [];
  });
}

/** The picture at the frame's own moment: for a rewrite, just after it. */
export function pictureOf(frame: Frame, detail: Detail): Picture {
  const { happened, leading, insets = [] } = frame;
  const layout = withInsets(layOut(frame.nodes, detail.states), insets, detail.states);
  const find = finder(frame, layout);
  const overlay = overlayOn(frame, layout, "right");
  const focusId = insets.at(-1)?.focus ?? frame.focus;
  const [focus] = find(focusId);
  if (happened.kind !== "rewrite") {
    const [target] = find(happened.target);
    const paint = happened.kind === "clash" ? "clash" : "demand";
    if (target && !overlay.paints.has(target)) overlay.paints.set(target, paint);
    const current = frame.outcome ? [] : find(focusId);
    return { layout, detail, overlay, demands: demandsOf(frame, layout, [happened], false), current, focus };
  }
  const contractum = find(...(happened.contractum ?? [focusId]));
  paintRemaining(overlay, contractum);
  // The demand that led to this rewrite stays in view, and points at what took the redex's place.
  const causes = leading.filter(({ target }) => target && target === happened.matched?.[0]).slice(-1);
  const redirected = causes.map((cause) => ({ ...cause, target: focusId }));
  const demands = demandsOf(frame, layout, redirected, true);
  return { layout, detail, overlay, demands, current: contractum, focus: contractum[0] ?? focus };
}

/** The picture just before the frame's rewrite, if the frame has what it takes. */
export function pictureBefore(frame: Frame, detail: Detail): Picture | undefined {
  const { before, happened, leading, insets = [] } = frame;
  if (!before || happened.kind !== "rewrite") return undefined;
  const innermost = insets.at(-1);
  const term = layOut(innermost ? frame.nodes : before, detail.states);
  const conditions = innermost ? [...insets.slice(0, -1), { ...innermost, nodes: before, verdict: undefined }] : [];
  const layout = withInsets(term, conditions, detail.states);
  const overlay = overlayOn(frame, layout, "left");
  const matched = finder(frame, layout)(...(happened.matched ?? []));
  paintRemaining(overlay, matched);
  const redex = isApplied(frame) ? overlay.laid[0]?.over[0] : undefined;
  const demands = demandsOf(frame, layout, leading, false);
  return { layout, detail, overlay, demands, current: [], focus: redex ?? matched[0] };
}

/** The picture of a term by itself, outside any run. */
export function stillPicture(nodes: TreeNode[], detail: Detail): Picture {
  const layout = layOut(nodes, detail.states);
  return { layout, detail, overlay: emptyOverlay(), demands: [], current: [], focus: layout.nodes[0] };
}
