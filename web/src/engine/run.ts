import { engine } from "./client";
import type { Frame, Job, Move, Operations, View } from "./protocol";

type RunOp = "derivation" | "inspect" | "predict" | "annotate" | "explain" | "choices";

/** A watched run. It starts when first asked, and is replayed if its worker was lost. */
export class Run {
  private started?: { id: Promise<number>; generation: number };
  private reached = 0;
  private closed = false;

  constructor(readonly job: Job) {}

  /** Goes on until the move's target, and gives a pending frame if `signal` aborts. */
  async seek(move: Move, view: View, signal?: AbortSignal, report?: (frame: Frame) => void): Promise<Frame> {
    const frame = await seekRun(await this.id(), move, view, signal, report);
    this.reached = frame.event;
    return frame;
  }

  async ask<Op extends RunOp>(op: Op, params: Omit<Operations[Op]["params"], "run">): Promise<Operations[Op]["value"]> {
    return engine.call(op, { ...params, run: await this.id() } as Operations[Op]["params"]);
  }

  /** The first rewrite, within `most`, at which the runs differ, or 0. */
  async partsFrom(other: Run, most: number): Promise<number> {
    return engine.call("part", { run: await this.id(), other: await other.id(), most });
  }

  close(): void {
    const { started } = this;
    this.closed = true;
    started?.id.then(
      (id) => engine.close(id, started.generation),
      () => undefined,
    );
  }

  private id(): Promise<number> {
    if (this.closed) return Promise.reject(new Error("The program has changed since."));
    if (this.started?.generation !== engine.generation)
      this.started = { id: this.start(), generation: engine.generation };
    return this.started.id;
  }

  private async start(): Promise<number> {
    const index = this.reached;
    // If it was the replay that brought the worker down, the next attempt does without.
    this.reached = 0;
    const { run } = await engine.call("watch", { job: this.job });
    if (index > 0) await seekRun(run, { to: "event", index }, { nodes: 1 });
    return run;
  }
}

async function seekRun(run: number, move: Move, view: View, signal?: AbortSignal, report?: (frame: Frame) => void) {
  for (;;) {
    const frame = await engine.call("seek", { run, move, view });
    if (!frame.pending || signal?.aborted) return frame;
    report?.(frame);
  }
}
