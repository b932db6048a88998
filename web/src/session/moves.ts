// The engine's moves that the controls stand for.
import type { Frame, Move } from "../engine/protocol";
import type { ViewSettings } from "../keep/snapshot";
import { END } from "./end";

/** The move to a place on the timeline, which counts either events or rewrites. */
export function moveTo(index: number, view: ViewSettings): Move {
  return { to: view.events ? "event" : "rewrite", index: Math.max(0, Math.min(index, END.index)) };
}

export const placeOnTimeline = (frame: Frame, view: ViewSettings) => (view.events ? frame.event : frame.rewrites);

/** The move that Step or Back makes from an event, when the timeline counts rewrites. */
export function stepFrom(event: number, by: 1 | -1, view: ViewSettings): Move {
  const to = by > 0 ? "next" : "previous";
  return { to, index: event, skip_conditions: view.over_conditions, skip_built_ins: view.over_built_ins };
}

/** Whether a move goes one step on from a frame. */
export function goesOneOn({ to, index }: Move, from?: Frame): boolean {
  if (!from) return false;
  if (to === "next") return index === from.event;
  if (to === "event") return index === from.event + 1;
  return to === "rewrite" && index === from.rewrites + 1;
}
