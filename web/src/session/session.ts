import { batch, computed, type Signal, signal } from "@preact/signals";
import { asEngineError, EngineError, engine } from "../engine/client";
import type { Fix, Job, Outline, Range, Source, Subject } from "../engine/protocol";
import { loadStrategies } from "../engine/strategies";
import type { Assignment } from "../example/example";
import type { Snapshot, ViewSettings } from "../keep/snapshot";
import { pause } from "./pause";
import { type Lane, Player } from "./player";
import { fixed, withinOutline, withText } from "./source";

/** A run starts only once typing has paused, so that it never delays the next diagnostics. */
const TYPING_PAUSE_MS = 180;

export interface Notice {
  text: string;
  problem?: boolean;
  action?: { title: string; shortcut?: string; run(): void };
}

interface Reading {
  source: Source;
  outline: Outline;
}

/** One opened document: what the user has set, what the engine read in it, and its run. */
export class Session {
  readonly job: Signal<Job>;
  readonly view: Signal<ViewSettings>;
  readonly name?: string;
  readonly exercise?: Assignment;
  readonly player: Player;
  readonly notice = signal<Notice | undefined>(undefined);
  /** The file in the editor, or nothing for the main text. */
  readonly file = signal<string | undefined>(undefined);
  /** The range that the editor was last asked to show. */
  readonly revealed = signal<Range | undefined>(undefined);
  /** The latest outline, with the source that it is of. */
  readonly reading = signal<Reading | undefined>(undefined);

  readonly source = computed(() => this.job.value.source);
  /** The job as the engine gets it. */
  readonly runnable = computed(() => this.complete(this.job.value, this.reading.value?.outline));
  readonly command = computed(() => this.reading.value?.outline.commands[(this.runnable.value.command ?? 0) - 1]);
  readonly term = computed(() => this.job.value.term ?? this.command.value?.term ?? "");
  private readonly module = computed(() => this.command.value?.module ?? this.runnable.value.module);
  /** What the analyses are about. */
  readonly subject = computed((): Subject => ({ source: this.source.value, module: this.module.value }));

  /** The rules of the module that runs. */
  readonly rules = computed(() => {
    const modules = this.reading.value?.outline.modules ?? [];
    return (modules.findLast(({ name }) => name === this.module.value) ?? modules.at(-1))?.rules ?? [];
  });

  private outlining: Promise<unknown> = Promise.resolve();
  private starting = new AbortController();

  constructor({ job, view = {}, step = 0, name, exercise }: Snapshot) {
    this.job = signal(job);
    this.view = signal(view);
    this.name = name;
    this.exercise = exercise;
    this.player = new Player(this.view);
    this.player.lanes.subscribe((lanes) => this.followSharing(lanes));
    this.start(step, 0);
  }

  snapshot(): Snapshot {
    const { player, name, exercise } = this;
    const step = player.wanted.value ?? (player.stale.value ? 0 : player.index.value);
    return { job: this.job.value, view: this.view.value, step, name, exercise };
  }

  close(): void {
    this.starting.abort();
    this.player.close();
  }

  /** Changes the job, and starts its run at `step`. */
  update(patch: Partial<Job>, step = 0, delay = 0): void {
    batch(() => {
      this.job.value = { ...this.job.value, chosen: undefined, ...patch };
      this.start(step, delay);
    });
  }

  typeTerm(term: string): void {
    this.update({ term, command: this.runnable.value.command }, 0, TYPING_PAUSE_MS);
  }

  /** `replaced` says that nothing is left of the old text. */
  typeText(file: string | undefined, text: string, replaced: boolean): void {
    const source = withText(this.source.value, file, text);
    const anew = replaced && !file;
    this.update(anew ? { source, term: this.term.value, command: undefined } : { source }, 0, TYPING_PAUSE_MS);
    if (anew) this.adoptCommand();
  }

  runCommand(command: number): void {
    this.update({ command, term: undefined, module: undefined });
    this.player.finish();
  }

  show(patch: Partial<ViewSettings>): void {
    const before = this.view.value;
    const view = { ...before, ...patch };
    this.view.value = view;
    if (view.compare !== before.compare) this.start(this.snapshot().step ?? 0, 0);
    else if (view.numerals !== before.numerals || view.nodes !== before.nodes) this.player.refresh();
  }

  /** Changes what the timeline counts, and stays at the same moment. */
  countEvents(events: boolean): void {
    this.show({ events });
    this.player.goTo(this.player.index.value);
  }

  toggleBreakpoint(rule: string): void {
    const { breakpoints = [] } = this.view.value;
    this.show({
      breakpoints: breakpoints.includes(rule) ? breakpoints.filter((r) => r !== rule) : [...breakpoints, rule],
    });
  }

  /** Applies a fix that the engine made for `source`, unless the text has changed since. */
  applyFix(fix: Fix, source: Source): void {
    if (source !== this.source.value) return;
    const job = this.job.value;
    this.adopt(
      { ...job, chosen: undefined, ...fixed(job, this.term.value, fix) },
      `${fix.title}: done.`,
      this.snapshot().step,
    );
  }

  /** Takes a job that the user did not type, says so, and offers the way back. */
  adopt(job: Job, text: string, step = 0): void {
    const before = this.snapshot();
    const take = (next: Job, at = 0) =>
      batch(() => {
        this.job.value = next;
        this.start(at, 0);
      });
    take(job, step);
    this.notice.value = {
      text,
      action: { title: "Undo", shortcut: "Control+z", run: () => take(before.job, before.step) },
    };
  }

  /** The job as the engine gets it, once the text has been read. */
  async settled(): Promise<Job> {
    await this.outlining;
    return this.runnable.value;
  }

  reveal(range: Range): void {
    if (range.file && this.source.value.files?.[range.file] === undefined) return;
    this.file.value = range.file;
    this.revealed.value = { ...range };
  }

  /** Shows the failure of something that the user asked for. */
  readonly complain = (error: unknown): void => {
    this.notice.value = { text: asEngineError(error).message, problem: true };
  };

  /** Starts afresh after the engine was lost. */
  retry(): void {
    this.start(0, 0);
  }

  /** Where the engine could finish only with sharing, the stage must show that run and not the other. */
  private followSharing(lanes: Lane[]): void {
    const share = lanes.find(({ beyond }) => beyond?.share)?.beyond?.share;
    if (!share) return;
    this.update({ share });
    this.player.finish();
    this.notice.value = { text: "Sharing is now on, as in CafeOBJ: evaluating every copy was taking too long." };
  }

  private complete(job: Job, outline?: Outline): Job {
    const bounded = { ...job, cautious: job.max_rewrites === undefined };
    return outline ? withinOutline(bounded, outline) : bounded;
  }

  private start(step: number, delay: number): void {
    this.starting.abort();
    this.starting = new AbortController();
    // An Undo that is still on offer would now take back more than its own edit.
    if (this.notice.value?.action?.title === "Undo") this.notice.value = undefined;
    this.player.load(this.jobs(delay, this.starting.signal), step);
  }

  private async jobs(delay: number, signal: AbortSignal): Promise<Job[]> {
    await Promise.all([this.read(signal), loadStrategies(), pause(delay, signal)]);
    signal.throwIfAborted();
    const job = this.runnable.value;
    const hasErrors = this.reading.value?.outline.diagnostics.some(({ severity }) => severity === "error");
    if (!this.term.value.trim() && !hasErrors) throw new EngineError("Type a term to evaluate in the box above.");
    const { compare } = this.view.value;
    return compare && !job.by_hand ? [job, { ...job, strategy: compare, transformed: undefined }] : [job];
  }

  /** At most one outline is under way, and texts that were typed over meanwhile are skipped. */
  private read(signal: AbortSignal): Promise<void> {
    const reading = this.outlining.then(async () => {
      const source = this.source.value;
      if (signal.aborted || source === this.reading.value?.source) return;
      this.reading.value = { source, outline: await engine.call("outline", { source }) };
    });
    this.outlining = reading.catch(() => undefined);
    return reading;
  }

  /** A program pasted over the old one runs its own first command, if it has one. */
  private async adoptCommand(): Promise<void> {
    const job = this.job.value;
    await this.outlining;
    const hasCommand = this.reading.value?.outline.commands.some(({ kind }) => kind !== "parse");
    // The run that waits for the pause in typing picks this up, and keeps the commands queued for it.
    if (hasCommand && job === this.job.value) this.job.value = { ...job, term: undefined };
  }
}
