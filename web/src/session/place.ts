// A place in a run, to which the stage returns after an edit that leaves the run the same.
//
// The engine gives each frame a digest of its run. After an edit the new run is moved to the old
// place, and the stage stays there if the digests are equal. A place is replaced only when the user
// moves, so it outlasts the broken texts through which one passes while typing a comment.
import type { Move, Step } from "../engine/protocol";
import type { Run } from "../engine/run";

export interface Place {
  /** Where it is on the timeline. */
  index: number;
  /** The steps that the user had chosen, in a run by hand. */
  chosen?: Step[];
  lanes: { move: Move; digest?: string }[];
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
