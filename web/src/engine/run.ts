import { engine } from "./client";
import type { Choice, Frame, Job, Move, Operations, View } from "./protocol";
import { recordedFrame } from "./recorded";

/** The operations that take the number of a run. */
type RunOp = {
  [Op in keyof Operations]: Operations[Op]["params"] extends { run: number } ? Op : never;
}[keyof Operations];

/** A watched run. It starts when first asked, and is replayed if its worker was lost. */
export class Run {
  private started?: { id: Promise<number>; generation: number };
  /** The event of the last frame, to which a replay goes. */
  private reached = 0;
  private closed = false;
  /** In a run by hand, the steps on offer at the frame that the build recorded. */
  private recordedChoices?: Choice[];

  constructor(readonly job: Job) {}

  /** Goes on until the move's target, and gives a pending frame if `signal` aborts. */
  async seek(move: Move, view: View, signal?: AbortSignal, report?: (frame: Frame) => void): Promise<Frame> {
    const recorded = this.started ? undefined : recordedFrame(this.job, move, view);
    let frame: Frame;
    if (recorded && !engine.ready) {
      frame = recorded.frame;
      this.recordedChoices = recorded.choices ?? undefined;
    } else {
      const id = await this.id();
      frame = await seekRun(id, move, view, signal, report);
    }
    this.reached = frame.event;
    return frame;
  }

  async ask<Op extends RunOp>(op: Op, params: Omit<Operations[Op]["params"], "run">): Promise<Operations[Op]["value"]> {
    if (op === "choices" && this.recordedChoices) return this.recordedChoices as Operations[Op]["value"];
    const run = await this.id();
    return engine.call(op, { ...params, run } as Operations[Op]["params"]);
  }

  /** The first rewrite, within `most`, at which the runs differ, or 0. */
  async partsFrom(otherRun: Run, most: number): Promise<number> {
    const run = await this.id();
    const other = await otherRun.id();
    return engine.call("part", { run, other, most });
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
    if (this.started?.generation !== engine.generation) {
      this.started = { id: this.start(), generation: engine.generation };
    }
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

async function seekRun(
  run: number,
  move: Move,
  view: View,
  signal?: AbortSignal,
  report?: (frame: Frame) => void,
): Promise<Frame> {
  for (;;) {
    const frame = await engine.call("seek", { run, move, view });
    if (!frame.pending || signal?.aborted) return frame;
    report?.(frame);
  }
}
