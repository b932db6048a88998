// Fetches the frame of the next step while the user looks at this one.
//
// The engine takes about as long to describe a large tree as the page takes to draw it. Asked ahead,
// it does that work between two presses of Step, and a press then waits only for the drawing.
import type { Frame, Move, View } from "../engine/protocol";
import type { Run } from "../engine/run";

export class Lookahead {
  private next?: { run: Run; request: string; frame: Promise<Frame | undefined> };

  /** It spends one slice of the engine's time at most, and so never holds up another move for long. */
  prepare(run: Run, move: Move, view: View): void {
    const afterOneSlice = AbortSignal.abort();
    const frame = run.seek(move, view, afterOneSlice).catch(() => undefined);
    this.next = { run, request: JSON.stringify([move, view]), frame };
  }

  /** The frame that was fetched ahead, if it is the one that is now asked for. It is given only once. */
  async take(run: Run, move: Move, view: View): Promise<Frame | undefined> {
    const { next } = this;
    this.next = undefined;
    if (next?.run !== run || next.request !== JSON.stringify([move, view])) return undefined;
    const frame = await next.frame;
    return frame?.pending ? undefined : frame;
  }
}
