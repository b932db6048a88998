// Moves along the timeline of one run, or of two that are compared.
//
// Each control adds a task to a queue. A task asks the engine for a frame of each run, and then
// publishes them together as `lanes`, from which the stage is drawn.
import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { asEngineError, type EngineError, engine } from "../engine/client";
import type { Frame, Job, Move } from "../engine/protocol";
import { Run } from "../engine/run";
import type { ViewSettings } from "../keep/snapshot";
import { REWRITE_MS } from "../tree/acts";
import { END, endOf, type Target } from "./end";
import { type Lane, LaneFetcher } from "./lanes";
import { moveTo, placeOnTimeline, stepFrom } from "./moves";
import { pause } from "./pause";
import { leadTo, type Place, placeOf } from "./place";
import { MoveQueue } from "./queue";

export type { Lane } from "./lanes";

/** How long Play stays on one rewrite and on one other event, at speed 1. */
const REWRITE_BEAT_MS = REWRITE_MS + 500;
const EVENT_BEAT_MS = 900;
/** Returning to a place further on than this takes too long to try again at every key. */
const FAR_PLACE = 5000;
/** A browser allows a copy to the clipboard for only a few seconds after the click. */
const ARRIVAL_MS = 4000;

/** What a task works with. */
interface Work {
  runs: Run[];
  signal: AbortSignal;
}

export class Player {
  readonly lanes = signal<Lane[]>([]);
  /** The lanes are those of an earlier job. */
  readonly stale = signal(true);
  readonly failure = signal<EngineError | undefined>(undefined);
  readonly playing = signal(false);
  readonly speed = signal(1);
  /** Where the user has asked to go, until the frame arrives. */
  readonly wanted = signal<number | undefined>(undefined);
  /** Where the user last went. */
  place?: Place;

  readonly index = computed(() => this.furthest((frame) => placeOnTimeline(frame, this.view.value)));
  readonly length = computed(() => this.furthest(({ known }) => (this.byEvents ? known.events : known.rewrites)));
  readonly complete = computed(() => this.lanes.value.every((lane) => lane.frame.known.complete));
  readonly atEnd = computed(() => this.lanes.value.every((lane) => lane.frame.outcome));

  private readonly queue = new MoveQueue((error) => this.fail(error));
  /** During a long move, the rewrites done so far. */
  readonly progress = this.queue.progress;
  private readonly fetcher: LaneFetcher;
  private runs: Promise<Run[]> = Promise.resolve([]);
  private playback = new AbortController();

  constructor(private readonly view: ReadonlySignal<ViewSettings>) {
    this.fetcher = new LaneFetcher(view);
  }

  /** Replaces the runs, and goes to a place on the timeline. The old frames stay in view until the new ones arrive. */
  load(jobs: Promise<Job[]>, index: number): void {
    this.replaceRuns(jobs);
    this.place = undefined;
    this.fetcher.forgetFolds();
    this.goTo(index);
  }

  /** Replaces the runs after an edit. It stays where it was if the edit has left them the same, and else starts over. */
  reload(jobs: Promise<Job[]>): void {
    const { place } = this;
    this.replaceRuns(jobs);
    this.wanted.value = place?.index;
    this.enqueue(async (work) => {
      const same = place !== undefined && (await leadTo(work.runs, place, work.signal));
      if (!same) this.fetcher.forgetFolds();
      if (!same && place && place.index > FAR_PLACE) this.place = undefined;
      const start = moveTo(0, this.view.value);
      const moves = same ? place.lanes.map(({ move }) => move) : [];
      await this.show(work, (lane) => ({ move: moves[lane] ?? start }));
      if (this.wanted.value === place?.index) this.wanted.value = undefined;
    });
  }

  /** Waits for the moves that the user has asked for, but not for a long one. */
  arrived(): Promise<unknown> {
    const patience = new Promise((resolve) => setTimeout(resolve, ARRIVAL_MS));
    return Promise.race([this.queue.drained, patience]);
  }

  close(): void {
    this.interrupt();
    this.runs.then(closeAll, () => undefined);
  }

  stop(): void {
    if (this.progress.value !== undefined) engine.insist();
    this.interrupt();
  }

  goTo(index: number): void {
    this.wanted.value = index;
    this.command(async (work) => {
      // Scrubbing asks faster than the engine answers: only the last wish counts.
      if (this.wanted.value !== index) return;
      await this.seek(work, () => moveTo(index, this.view.value));
      if (this.wanted.value === index) this.wanted.value = undefined;
    });
  }

  /** Goes to a rewrite, whatever the timeline counts. */
  goToRewrite(index: number): void {
    this.command((work) => this.seek(work, () => ({ to: "rewrite", index })));
  }

  /** Goes to an event, whatever the timeline counts. */
  goToEvent(index: number): void {
    this.command((work) => this.lead(work, { to: "event", index }));
  }

  step(by: 1 | -1): void {
    this.command((work) => this.stepBy(work, by));
  }

  /** Goes to where the subterm under evaluation is finished. */
  skipOver(): void {
    this.command((work) => this.lead(work, { to: "over", index: this.event }));
  }

  /** Goes to the next rewrite that is outside all conditions. */
  leaveConditions(): void {
    this.command((work) => this.lead(work, stepFrom(this.event, 1, { ...this.view.value, over_conditions: true })));
  }

  /** Runs to the next breakpoint, or else to the end. */
  finish(): void {
    this.command(async (work) => {
      const rules = this.view.value.breakpoints ?? [];
      if (rules.length > 0) return this.lead(work, { to: "breakpoint", index: this.event, rules });
      const report = this.queue.reporter(work.signal);
      const ends = await Promise.all(work.runs.map((run) => endOf(run, work.signal, report)));
      await this.show(work, (lane) => ends[lane] ?? { move: END });
      this.notePlace();
    });
  }

  /** Records a long run as far as the history reaches. */
  record(): void {
    this.command((work) => this.seek(work, () => END));
  }

  async play(): Promise<void> {
    this.pause();
    const { signal } = this.playback;
    const overAlready = this.atEnd.value && !this.stale.value;
    if (overAlready) this.enqueue((work) => this.seek(work, () => moveTo(0, this.view.value)));
    this.playing.value = true;
    while (!signal.aborted) {
      await this.enqueue((work) => this.stepBy(work, 1));
      if (signal.aborted) return;
      if (this.atBreakpoint || this.atEnd.value || this.failure.value) return this.pause();
      const rewrote = this.lanes.value[0]?.frame.happened.kind === "rewrite";
      const beat = rewrote ? REWRITE_BEAT_MS : EVENT_BEAT_MS;
      await pause(beat / this.speed.value, signal).catch(() => undefined);
    }
  }

  pause(): void {
    this.playback.abort();
    this.playback = new AbortController();
    this.playing.value = false;
  }

  /** Shows the term before the current rewrite, or after it again. Any move ends the holding. */
  holdBefore(held: boolean): void {
    this.command((work) => this.showAgain(work, held));
  }

  /** Draws the same moment again, after the view has changed. */
  refresh(): void {
    this.enqueue((work) => {
      const isHeld = this.lanes.value.some(({ held }) => held);
      return this.showAgain(work, isHeld);
    });
  }

  fold(lane: number, node: string, open: boolean): void {
    this.fetcher.fold(lane, node, open);
    this.refresh();
  }

  private get byEvents(): boolean {
    return this.view.value.events ?? false;
  }

  /** The lanes of the job in hand. */
  private get current(): Lane[] {
    return this.stale.value ? [] : this.lanes.value;
  }

  private get event(): number {
    return this.current[0]?.frame.event ?? 0;
  }

  private get atBreakpoint(): boolean {
    const happened = this.current[0]?.frame.happened;
    const breakpoints = this.view.value.breakpoints ?? [];
    return happened?.kind === "rewrite" && breakpoints.includes(happened.rule ?? "");
  }

  private furthest(measure: (frame: Frame) => number): number {
    return Math.max(0, ...this.lanes.value.map((lane) => measure(lane.frame)));
  }

  private replaceRuns(jobs: Promise<Job[]>): void {
    this.close();
    this.runs = jobs.then((all) => all.map((job) => new Run(job)));
    // The first task that needs the runs reports their failure.
    this.runs.catch(() => undefined);
    this.stale.value = true;
  }

  private interrupt(): void {
    this.pause();
    this.queue.clear();
    this.wanted.value = undefined;
  }

  private fail(error: unknown): void {
    this.failure.value = asEngineError(error);
    this.wanted.value = undefined;
  }

  /** A task that the user has asked for, which ends any playing. */
  private command(task: (work: Work) => Promise<void>): void {
    this.pause();
    this.enqueue(task);
  }

  private enqueue(task: (work: Work) => Promise<void>): Promise<void> {
    const starting = this.runs;
    return this.queue.add(async (signal) => {
      const runs = await starting;
      signal.throwIfAborted();
      await task({ runs, signal });
    });
  }

  private stepBy(work: Work, by: 1 | -1): Promise<void> {
    const view = this.view.value;
    const [first] = this.current;
    const index = first ? this.index.value : 0;
    const alone = work.runs.length === 1;
    if (alone && !view.events) return this.seek(work, () => stepFrom(this.event, by, view));
    // Of two runs, the first decides what is stepped over, for as long as it has steps left.
    const firstIsOver = by > 0 ? first?.frame.outcome !== undefined : (first?.frame.rewrites ?? 0) < index;
    const skips = !view.events && (view.over_conditions || view.over_built_ins);
    if (skips && !firstIsOver) return this.lead(work, stepFrom(this.event, by, view));
    return this.seek(work, () => moveTo(index + by, view));
  }

  /** The first run finds the target of a move, and the other keeps level with it. */
  private async lead(work: Work, move: Move): Promise<void> {
    const report = this.queue.reporter(work.signal);
    const frame = await work.runs[0]?.seek(move, { nodes: 1 }, work.signal, ({ rewrites }) => report(rewrites));
    if (!frame) return;
    work.signal.throwIfAborted();
    const level = moveTo(placeOnTimeline(frame, this.view.value), this.view.value);
    const paused = move.to === "breakpoint" && !frame.outcome;
    await this.seek(work, (lane) => (lane === 0 && !paused ? move : level));
  }

  private async seek(work: Work, moveOf: (lane: number) => Move): Promise<void> {
    await this.show(work, (lane) => ({ move: moveOf(lane) }));
    this.notePlace();
  }

  private showAgain(work: Work, heldBefore: boolean): Promise<void> {
    const lanes = this.current;
    return this.show(work, (lane) => lanes[lane] ?? { move: moveTo(0, this.view.value) }, heldBefore);
  }

  private notePlace(): void {
    this.place = placeOf(this.lanes.value, this.index.value, this.view.value);
  }

  private async show(work: Work, targetOf: (lane: number) => Target, heldBefore = false): Promise<void> {
    const { runs, signal } = work;
    const report = this.queue.reporter(signal);
    const fetching = runs.map((run, number) => {
      const { move, beyond } = targetOf(number);
      const shown = this.lanes.peek()[number]?.frame;
      return this.fetcher.fetch({ run, number, move, beyond, shown, holds: heldBefore, signal, report });
    });
    const lanes = await Promise.all(fetching);
    work.signal.throwIfAborted();
    this.fetcher.lookAhead(lanes);
    batch(() => {
      this.lanes.value = lanes;
      this.stale.value = false;
      this.failure.value = undefined;
    });
  }
}

function closeAll(runs: Run[]): void {
  for (const run of runs) run.close();
}
