import { engine } from "../engine/client";
import type { Move, Outcome } from "../engine/protocol";
import type { Run } from "../engine/run";

export const END: Move = { to: "event", index: 2 ** 31 - 1 };
/** Finish records a run of up to so many rewrites unasked. */
const RECORDED_REWRITES = 200_000;

export interface Target {
  move: Move;
  /** The end of the run, where that was reached unwatched and the move leads to an earlier frame. */
  beyond?: Outcome;
}

const evaluated = new WeakMap<Run, Outcome>();

/** Where Finish goes. The fast machine tries a long run first, and only one that proves short is recorded. */
export async function endOf(run: Run, signal: AbortSignal, report: (rewrites: number) => void): Promise<Target> {
  const afterOneSlice = AbortSignal.abort();
  const reached = await run.seek(END, { nodes: 1 }, afterOneSlice);
  if (!reached.pending) return { move: END };
  report(reached.rewrites);
  const outcome = evaluated.get(run) ?? (await engine.evaluate(run.job, signal, report));
  if (!outcome) throw signal.reason;
  evaluated.set(run, outcome);
  if (outcome.stop === "done" && !outcome.share && outcome.rewrites <= RECORDED_REWRITES) return { move: END };
  return { move: { to: "rewrite", index: Math.min(reached.rewrites, outcome.rewrites) }, beyond: outcome };
}
