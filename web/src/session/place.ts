// A place in a run, to which the stage returns after an edit that leaves the run the same.
//
// The engine gives each frame a digest of its run. After an edit the new run is moved to the old
// place, and the stage stays there if the digests are equal. A place is replaced only when the user
// moves, so it outlasts the broken texts through which one passes while typing a comment.
import type { Frame, Move, Step } from "../engine/protocol";
import type { Run } from "../engine/run";
import type { ViewSettings } from "../keep/snapshot";
import type { Lane } from "./lanes";
import { moveTo, placeOnTimeline } from "./moves";

export interface Place {
  /** Where it is on the timeline. */
  index: number;
  /** The steps that the user had chosen, in a run by hand. */
  chosen?: Step[];
  lanes: { move: Move; digest?: string }[];
}

/** The start of a run is no place, since any run begins there. */
export function placeOf(lanes: Lane[], index: number, view: ViewSettings): Place | undefined {
  if (lanes.every(({ frame }) => frame.event === 0)) return undefined;
  const moveBack = (frame: Frame): Move => {
    // The rounds of a condition that calls itself are steps that no count of rewrites tells apart.
    if (frame.happened.kind === "condition") return { to: "event", index: frame.event };
    return moveTo(placeOnTimeline(frame, view), view);
  };
  const chosen = lanes[0]?.run.job.chosen;
  return { index, chosen, lanes: lanes.map(({ frame }) => ({ move: moveBack(frame), digest: frame.digest })) };
}

/** Whether these runs are, at the place, what the runs that it was taken from were. */
export async function leadTo(runs: Run[], place: Place, signal: AbortSignal): Promise<boolean> {
  for (const [lane, run] of runs.entries()) {
    const old = place.lanes[lane];
    if (!old?.digest) return false;
    const frame = await run.seek(old.move, { nodes: 1 }, signal);
    if (frame.digest !== old.digest) return false;
  }
  return true;
}
