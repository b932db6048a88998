// Runs the user's moves one after another, so that a quick series of presses loses none.
import { signal } from "@preact/signals";
import { engine } from "../engine/client";

/** Work that has reported nothing for this long is shown as under way, so that it can be stopped. */
const SILENCE_MS = 800;

export class MoveQueue {
  /** During a long move, the rewrites done so far. */
  readonly progress = signal<number | undefined>(undefined);
  private last = Promise.resolve();
  private control = new AbortController();

  constructor(private readonly onFailure: (error: unknown) => void) {}

  /** Runs a task after all earlier ones. The promise tells when it is over, and never fails. */
  add(task: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const { signal } = this.control;
    this.last = this.last.then(() => this.perform(task, signal));
    return this.last;
  }

  /** Tells when the tasks so far are over. */
  get drained(): Promise<void> {
    return this.last;
  }

  /** Aborts the task in hand, and drops those that wait. */
  clear(): void {
    this.control.abort();
    this.control = new AbortController();
    this.last = Promise.resolve();
    this.progress.value = undefined;
  }

  /** The way for a task to report its progress. */
  reporter(signal: AbortSignal): (rewrites: number) => void {
    return (rewrites) => {
      if (!signal.aborted) this.progress.value = rewrites;
    };
  }

  private async perform(task: (signal: AbortSignal) => Promise<void>, signal: AbortSignal): Promise<void> {
    // Time spent waiting for the engine to load does not count as work.
    let working = engine.ready;
    const offerStop = setInterval(() => {
      if (working && !signal.aborted) this.progress.value ??= 0;
      working = engine.ready;
    }, SILENCE_MS);
    try {
      signal.throwIfAborted();
      await task(signal);
    } catch (error) {
      if (!signal.aborted) this.onFailure(error);
    }
    clearInterval(offerStop);
    if (!signal.aborted) this.progress.value = undefined;
  }
}
