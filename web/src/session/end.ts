import { engine } from "../engine/client";
import type { Move, Outcome } from "../engine/protocol";
import type { Run } from "../engine/run";

export const END: Move = { to: "event", index: 2 ** 31 - 1 };
/** Finish records a run of up to so many rewrites unasked, for up to so long. */
const RECORDED_REWRITES = 200_000;
const RECORDING_MS = 5_000;

export interface Target {
  move: Move;
  /** The end of the run, where that was reached unwatched and the move leads to an earlier frame. */
  beyond?: Outcome;
}

const evaluated = new WeakMap<Run, Outcome>();

/** Where Finish goes. The fast machine tries a long run first, and only one that proves short is recorded. */
export async function endOf(run: Run, signal: AbortSignal, report: (rewrites: number) => void): Promise<Target> {
  // A seek whose signal has aborted already does one slice of work.
  const afterOneSlice = AbortSignal.abort();
  let reached = await run.seek(END, { nodes: 1 }, afterOneSlice);
  // A run that is too large to watch may still end unwatched.
  if (reached.outcome && reached.outcome.stop !== "size-limit") return { move: END };
  report(reached.rewrites);
  const outcome = evaluated.get(run) ?? (await engine.evaluate(run.job, signal, report));
  if (!outcome) throw signal.reason;
  evaluated.set(run, outcome);
  if (outcome.stop === "done" && !outcome.share && outcome.rewrites <= RECORDED_REWRITES) {
    const patience = AbortSignal.any([signal, AbortSignal.timeout(RECORDING_MS)]);
    reached = await run.seek(END, { nodes: 1 }, patience, (frame) => report(frame.rewrites));
  }
  const { stop, reason } = reached.outcome ?? {};
  if (stop === outcome.stop && reason === outcome.reason && !outcome.share) return { move: END };
  return { move: { to: "rewrite", index: Math.min(reached.rewrites, outcome.rewrites) }, beyond: outcome };
}
