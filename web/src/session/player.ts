import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { asEngineError, type EngineError, engine } from "../engine/client";
import type { Choice, Frame, Job, Move, View } from "../engine/protocol";
import { Run } from "../engine/run";
import type { ViewSettings } from "../keep/snapshot";
import { END, endOf, type Target } from "./end";
import { pause } from "./pause";

export const DEFAULT_NODES = 120;
/** How long one rewrite and one other event last at speed 1. */
const REWRITE_BEAT_MS = 1500;
const EVENT_BEAT_MS = 900;
const SILENCE_MS = 800;

/** One run as it is shown. Compare has two. */
export interface Lane extends Target {
  run: Run;
  frame: Frame;
  /** The frame follows the one before by a single rewrite. */
  forward: boolean;
  /** At the end of a run by hand, the steps that may come next. */
  choices?: Choice[];
}

type Task = (runs: Run[], signal: AbortSignal) => Promise<void>;

/** Moves along the timeline. Commands queue, so that none is lost, and Stop drops them all. */
export class Player {
  readonly lanes = signal<Lane[]>([]);
  /** The lanes are those of an earlier job. */
  readonly stale = signal(true);
  readonly failure = signal<EngineError | undefined>(undefined);
  /** During a long move, the rewrites done so far. */
  readonly progress = signal<number | undefined>(undefined);
  readonly playing = signal(false);
  readonly speed = signal(1);
  /** Where the user has asked to go, until the frame arrives. */
  readonly wanted = signal<number | undefined>(undefined);

  readonly index = computed(() => this.furthest((frame) => (this.byEvents ? frame.event : frame.rewrites)));
  readonly length = computed(() => this.furthest(({ known }) => (this.byEvents ? known.events : known.rewrites)));
  readonly complete = computed(() => this.lanes.value.every((lane) => lane.frame.known.complete));
  readonly atEnd = computed(() => this.lanes.value.every((lane) => lane.frame.outcome));

  private runs: Promise<Run[]> = Promise.resolve([]);
  private queue = Promise.resolve();
  private control = new AbortController();
  private playback = new AbortController();
  private folds: Pick<View, "opened" | "folded">[] = [];

  constructor(private readonly view: ReadonlySignal<ViewSettings>) {}

  /** Replaces the runs. The old frames stay in view until the new ones arrive. */
  load(jobs: Promise<Job[]>, index: number): void {
    this.close();
    this.runs = jobs.then((all) => all.map((job) => new Run(job)));
    this.runs.catch(() => undefined);
    this.folds = [];
    this.stale.value = true;
    this.goTo(index);
  }

  close(): void {
    this.interrupt();
    this.runs.then(
      (runs) => {
        for (const run of runs) run.close();
      },
      () => undefined,
    );
  }

  stop(): void {
    if (this.progress.value !== undefined) engine.insist();
    this.interrupt();
  }

  goTo(index: number): void {
    this.pause();
    this.wanted.value = index;
    this.enqueue(async (runs, signal) => {
      // Scrubbing asks faster than the engine answers: only the last wish counts.
      if (this.wanted.value !== index) return;
      await this.seek(runs, () => this.moveTo(index), signal);
      if (this.wanted.value === index) this.wanted.value = undefined;
    });
  }

  /** Goes to a rewrite, whatever the timeline counts. */
  goToRewrite(index: number): void {
    this.command((runs, signal) => this.seek(runs, () => ({ to: "rewrite", index }), signal));
  }

  step(by: 1 | -1): void {
    this.command((runs, signal) => this.stepBy(by, runs, signal));
  }

  skipOver(): void {
    this.command((runs, signal) => this.lead(runs, { to: "over", index: this.event }, signal));
  }

  /** Runs to the next breakpoint, or else to the end. */
  finish(): void {
    this.command(async (runs, signal) => {
      const rules = this.view.value.breakpoints ?? [];
      if (rules.length > 0) return this.lead(runs, { to: "breakpoint", index: this.event, rules }, signal);
      const ends = await Promise.all(runs.map((run) => endOf(run, signal, this.reporter(signal))));
      await this.show(runs, (lane) => ends[lane] ?? { move: END }, signal);
    });
  }

  /** Records a long run as far as the history reaches. */
  record(): void {
    this.command((runs, signal) => this.seek(runs, () => END, signal));
  }

  async play(): Promise<void> {
    this.pause();
    const { signal } = this.playback;
    if (this.atEnd.value && !this.stale.value)
      this.enqueue((runs, stop) => this.seek(runs, () => this.moveTo(0), stop));
    this.playing.value = true;
    try {
      for (;;) {
        await this.enqueue((runs, stop) => this.stepBy(1, runs, stop));
        signal.throwIfAborted();
        const happened = this.lanes.value[0]?.frame.happened;
        const rewrote = happened?.kind === "rewrite";
        const broke = rewrote && this.view.value.breakpoints?.includes(happened.rule ?? "");
        if (broke || this.atEnd.value || this.failure.value) return this.pause();
        await pause((rewrote ? REWRITE_BEAT_MS : EVENT_BEAT_MS) / this.speed.value, signal);
      }
    } catch {
      // Paused.
    }
  }

  pause(): void {
    this.playback.abort();
    this.playback = new AbortController();
    this.playing.value = false;
  }

  /** Draws the same moment again, after the view has changed or the engine was lost. */
  refresh(): void {
    this.enqueue((runs, signal) => {
      const lanes = this.stale.value ? [] : this.lanes.value;
      return this.show(runs, (lane) => lanes[lane] ?? { move: this.moveTo(0) }, signal);
    });
  }

  fold(lane: number, node: string, open: boolean): void {
    const others = (ids: string[] = []) => ids.filter((id) => id !== node);
    const { opened, folded } = this.folds[lane] ?? {};
    this.folds[lane] = {
      opened: others(opened).concat(open ? node : []),
      folded: others(folded).concat(open ? [] : node),
    };
    this.refresh();
  }

  private get byEvents(): boolean {
    return this.view.value.events ?? false;
  }

  private get event(): number {
    return this.stale.value ? 0 : (this.lanes.value[0]?.frame.event ?? 0);
  }

  private furthest(measure: (frame: Frame) => number): number {
    return Math.max(0, ...this.lanes.value.map((lane) => measure(lane.frame)));
  }

  private moveTo(index: number): Move {
    return { to: this.byEvents ? "event" : "rewrite", index: Math.max(0, Math.min(index, END.index)) };
  }

  private viewOf(lane: number): View {
    const { nodes, numerals } = this.view.value;
    return { nodes: nodes || DEFAULT_NODES, numerals, ...this.folds[lane] };
  }

  private interrupt(): void {
    this.pause();
    this.control.abort();
    this.control = new AbortController();
    this.queue = Promise.resolve();
    this.progress.value = undefined;
    this.wanted.value = undefined;
  }

  private command(task: Task): void {
    this.pause();
    this.enqueue(task);
  }

  private enqueue(task: Task): Promise<void> {
    const { signal } = this.control;
    const { runs } = this;
    this.queue = this.queue.then(async () => {
      // Some work, such as reading a huge text, reports no progress. Stop must be on offer all the same.
      let working = engine.ready;
      const offerStop = setInterval(() => {
        if (working && !signal.aborted) this.progress.value ??= 0;
        working = engine.ready;
      }, SILENCE_MS);
      try {
        const started = await runs;
        signal.throwIfAborted();
        await task(started, signal);
      } catch (error) {
        if (signal.aborted) return;
        this.failure.value = asEngineError(error);
        this.wanted.value = undefined;
      } finally {
        clearInterval(offerStop);
      }
      if (!signal.aborted) this.progress.value = undefined;
    });
    return this.queue;
  }

  private stepBy(by: number, runs: Run[], signal: AbortSignal): Promise<void> {
    const index = (this.stale.value ? 0 : this.index.value) + by;
    return this.seek(runs, () => this.moveTo(index), signal);
  }

  /** The first run finds the target of a move, and the other keeps level with it. */
  private async lead(runs: Run[], move: Move, signal: AbortSignal): Promise<void> {
    const report = this.reporter(signal);
    const frame = await runs[0]?.seek(move, { nodes: 1 }, signal, (frame) => report(frame.rewrites));
    if (!frame) return;
    signal.throwIfAborted();
    const level = this.moveTo(this.byEvents ? frame.event : frame.rewrites);
    const own: Move = move.to === "breakpoint" && !frame.outcome ? level : { to: "event", index: frame.event };
    await this.seek(runs, (lane) => (lane === 0 ? own : level), signal);
  }

  private reporter(signal: AbortSignal): (rewrites: number) => void {
    return (rewrites) => {
      if (!signal.aborted) this.progress.value = rewrites;
    };
  }

  private seek(runs: Run[], moveOf: (lane: number) => Move, signal: AbortSignal): Promise<void> {
    return this.show(runs, (lane) => ({ move: moveOf(lane) }), signal);
  }

  private async show(runs: Run[], targetOf: (lane: number) => Target, signal: AbortSignal): Promise<void> {
    const report = this.reporter(signal);
    const lanes = await Promise.all(
      runs.map(async (run, lane): Promise<Lane> => {
        const { move, beyond } = targetOf(lane);
        const frame = await run.seek(move, this.viewOf(lane), signal, (frame) => report(frame.rewrites));
        const forward =
          frame.happened.kind === "rewrite" && this.lanes.peek()[lane]?.frame.rewrites === frame.rewrites - 1;
        const choices = run.job.by_hand && frame.outcome ? await run.ask("choices", {}) : undefined;
        return { run, frame, move, forward, choices, beyond };
      }),
    );
    signal.throwIfAborted();
    batch(() => {
      this.lanes.value = lanes;
      this.stale.value = false;
      this.failure.value = undefined;
    });
  }
}
