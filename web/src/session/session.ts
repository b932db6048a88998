// A session is one opened document: what the user has set, what the engine read in it, and its run.
//
// Every change to the job takes the same way. The engine gives an overview of the text, the job is
// fitted to that, and the player gets the job to run. The editor, the stage and the panels all read
// the session's signals, and none of them knows of another.
import { batch, computed, type Signal, signal } from "@preact/signals";
import { asEngineError, EngineError, engine } from "../engine/client";
import type { Fix, Job, Overview, Range, RuleOutline, Source, Subject } from "../engine/protocol";
import { Run } from "../engine/run";
import { loadStrategies } from "../engine/strategies";
import type { Assignment } from "../example/example";
import type { Snapshot, ViewSettings } from "../keep/snapshot";
import { firstCommand, lacksTerm, withinOverview } from "./commands";
import { TermOrigin } from "./origin";
import { pause } from "./pause";
import { leadTo } from "./place";
import { type Lane, Player } from "./player";
import { Results } from "./results";
import { fixed, withText } from "./source";
import { Tabs } from "./tabs";

/** A run starts only once typing has paused, so that it never delays the next diagnostics. */
const TYPING_PAUSE_MS = 180;

export interface Notice {
  text: string;
  problem?: boolean;
  action?: { title: string; shortcut?: string; run(): void };
}

interface Reading {
  source: Source;
  overview: Overview;
}

/** There is nothing to run yet. This is no mistake of the user's, and the stage does not show it as one. */
export class NoTerm extends EngineError {
  constructor() {
    super("There is no term to evaluate yet.");
  }
}

export class Session {
  readonly job: Signal<Job>;
  readonly view: Signal<ViewSettings>;
  /** The main text's file name. */
  readonly name: Signal<string | undefined>;
  readonly exercise?: Assignment;
  readonly player: Player;
  readonly notice = signal<Notice | undefined>(undefined);
  /** The file in the editor, or nothing for the main text. */
  readonly file = signal<string | undefined>(undefined);
  /** The range that the editor was last asked to show. */
  readonly revealed = signal<Range | undefined>(undefined);
  /** The latest overview, with the source that it is of. */
  readonly reading = signal<Reading | undefined>(undefined);
  /** The rules of the module that runs. While the user types, they are those of an earlier source. */
  readonly rulesRead = signal<{ source: Source; rules: RuleOutline[] } | undefined>(undefined);
  /** The answers of Run all, while they are shown. */
  readonly results = signal<Results | undefined>(undefined);
  readonly tabs = new Tabs(this);
  origin: TermOrigin;

  readonly source = computed(() => this.job.value.source);
  /** The job as the engine gets it. */
  readonly runnable = computed(() => {
    const job = { ...this.job.value, cautious: this.job.value.max_rewrites === undefined };
    const overview = this.reading.value?.overview;
    return overview ? withinOverview(job, overview) : job;
  });
  readonly command = computed(() => this.reading.value?.overview.commands[(this.runnable.value.command ?? 0) - 1]);
  readonly term = computed(() => this.job.value.term ?? this.command.value?.term ?? "");
  private readonly module = computed(() => this.command.value?.module ?? this.runnable.value.module);
  /** What the analyses are about. */
  readonly subject = computed((): Subject => ({ source: this.source.value, module: this.module.value }));
  readonly rules = computed(() => this.rulesRead.value?.rules ?? []);

  private lastReading: Promise<unknown> = Promise.resolve();
  private starting = new AbortController();

  constructor({ job, view = {}, step = 0, name, exercise, typed = false }: Snapshot) {
    this.job = signal(job);
    this.view = signal(view);
    this.name = signal(name);
    this.exercise = exercise;
    this.origin = new TermOrigin(typed);
    this.player = new Player(this.view);
    this.player.lanes.subscribe((lanes) => this.followSharing(lanes));
    this.start(step);
  }

  snapshot(): Snapshot {
    const { player, exercise } = this;
    const step = player.wanted.value ?? (player.stale.value ? 0 : player.index.value);
    const typed = this.origin.typed || undefined;
    return { job: this.job.value, view: this.view.value, step, name: this.name.value, exercise, typed };
  }

  close(): void {
    this.starting.abort();
    this.player.close();
    this.closeResults();
  }

  /** Changes the job, and starts its run at `step`. */
  update(patch: Partial<Job>, step = 0): void {
    if ("term" in patch) this.noteTerm(this.origin.typed && patch.term !== undefined);
    this.replaceJob({ ...this.job.value, chosen: undefined, ...patch }, step);
  }

  typeTerm(term: string): void {
    this.noteTerm(true);
    this.edit({ term, command: this.runnable.value.command });
  }

  /** `replaced` says that nothing is left of the old text. */
  typeText(file: string | undefined, text: string, replaced: boolean): void {
    const source = withText(this.source.value, file, text);
    const anew = replaced && !file;
    this.origin.noteEdit(anew);
    // The term stays until a new text turns out to have commands of its own.
    if (anew) this.edit({ source, term: this.term.value || undefined, command: undefined });
    else this.edit({ source });
  }

  /** Puts a command, counted from 1, on the stage. Without a number, the stage follows the program's first. */
  watchCommand(command?: number): void {
    this.update({ command, term: undefined, module: undefined });
  }

  runCommand(command: number): void {
    this.watchCommand(command);
    this.player.finish();
  }

  /** Runs every command of the program, and lists the answers. */
  async runAll(): Promise<void> {
    const job = await this.settled();
    const results = new Results(job, this.reading.value?.overview.commands ?? []);
    this.closeResults();
    this.results.value = results;
    await results.run();
  }

  closeResults(): void {
    this.results.peek()?.close();
    this.results.value = undefined;
  }

  show(patch: Partial<ViewSettings>): void {
    const before = this.view.value;
    const view = { ...before, ...patch };
    this.view.value = view;
    if (view.compare !== before.compare) this.start(this.snapshot().step ?? 0);
    else if (view.numerals !== before.numerals || view.nodes !== before.nodes) this.player.refresh();
  }

  /** Changes what the timeline counts, and stays at the same moment. */
  countEvents(events: boolean): void {
    this.show({ events });
    this.player.goTo(this.player.index.value);
  }

  toggleBreakpoint(rule: string): void {
    const { breakpoints = [] } = this.view.value;
    const others = breakpoints.filter((other) => other !== rule);
    this.show({ breakpoints: breakpoints.includes(rule) ? others : [...others, rule] });
  }

  /** Applies a fix that the engine made for `source`, unless the text has changed since. */
  applyFix(fix: Fix, source: Source): void {
    if (source !== this.source.value) return;
    const job = this.job.value;
    const mended = { ...job, chosen: undefined, ...fixed(job, this.term.value, fix) };
    this.adopt(mended, `${fix.title}: done.`, this.snapshot().step);
  }

  /** Takes a job that the user did not type, says so, and offers the way back. */
  adopt(job: Job, text: string, step = 0): void {
    const before = this.snapshot();
    const undo = () => this.replaceJob(before.job, before.step ?? 0);
    this.replaceJob(job, step);
    this.notice.value = { text, action: { title: "Undo", shortcut: "Control+z", run: undo } };
  }

  /** The job as the engine gets it, once the text has been read. */
  async settled(): Promise<Job> {
    await this.lastReading;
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
    this.start(0);
  }

  private noteTerm(typed: boolean): void {
    this.origin = new TermOrigin(typed, this.reading.value?.overview);
  }

  /** Where the engine could finish only with sharing, the stage must show that run and not the other. */
  private followSharing(lanes: Lane[]): void {
    const share = lanes.find(({ beyond }) => beyond?.share)?.beyond?.share;
    if (!share) return;
    this.update({ share });
    this.player.finish();
    this.notice.value = { text: "Sharing is now on, as in CafeOBJ: evaluating every copy was too much work." };
  }

  private replaceJob(job: Job, step: number): void {
    batch(() => {
      this.job.value = job;
      this.start(step);
    });
  }

  private start(step: number): void {
    const signal = this.restart();
    const jobs = this.read(signal).then(() => this.jobsToRun(signal));
    this.player.load(jobs, step);
  }

  /** Changes the job while the user types. The run keeps its place if it turns out to be the same. */
  private edit(patch: Partial<Job>): void {
    batch(() => {
      this.job.value = { ...this.job.value, chosen: undefined, ...patch };
      this.player.reload(this.jobsAfterEdit(this.restart()));
    });
  }

  /** Gives up the start that is under way, and gives the signal for the next. */
  private restart(): AbortSignal {
    this.starting.abort();
    this.starting = new AbortController();
    // An Undo that is still on offer would now take back more than its own edit.
    if (this.notice.value?.action?.title === "Undo") this.notice.value = undefined;
    return this.starting.signal;
  }

  private async jobsAfterEdit(signal: AbortSignal): Promise<Job[]> {
    await Promise.all([this.read(signal), pause(TYPING_PAUSE_MS, signal)]);
    await this.dropTermThatIsLacking(signal);
    await this.keepChoices(signal);
    return this.jobsToRun(signal);
  }

  private async jobsToRun(signal: AbortSignal): Promise<Job[]> {
    await loadStrategies();
    signal.throwIfAborted();
    const job = this.runnable.value;
    this.readRules(job, signal);
    const hasCommand = job.term === undefined && job.command !== undefined;
    if (!hasCommand && !this.term.value.trim()) throw new NoTerm();
    const { compare } = this.view.value;
    return compare && !job.by_hand ? [job, { ...job, strategy: compare, transformed: undefined }] : [job];
  }

  /** At most one overview is under way, and texts that were typed over meanwhile are skipped. */
  private read(signal: AbortSignal): Promise<void> {
    const reading = this.lastReading.then(async () => {
      const source = this.source.value;
      if (signal.aborted || source === this.reading.value?.source) return;
      const overview = await engine.call("overview", { source });
      batch(() => {
        this.reading.value = { source, overview };
        if (source === this.source.value) this.followNewCommands(overview);
      });
    });
    this.lastReading = reading.catch(() => undefined);
    return reading;
  }

  /** If the engine fails at this, it fails at the run too, and the stage says so. */
  private async readRules({ source, command, module, strategy }: Job, signal: AbortSignal): Promise<void> {
    const rules = await engine.call("rules", { job: { source, command, module, strategy } }).catch(() => []);
    if (!signal.aborted) this.rulesRead.value = { source, rules };
  }

  /** Whether the job has a term of its own, where a command of the program could run in its place. */
  private get termCouldGiveWay(): boolean {
    const overview = this.reading.value?.overview;
    return this.job.value.term !== undefined && !this.exercise && overview !== undefined && firstCommand(overview) > 0;
  }

  private followNewCommands(overview: Overview): void {
    this.origin.noteOverview(overview);
    if (this.termCouldGiveWay && this.origin.givesWayTo(overview)) this.dropTerm();
  }

  private async dropTermThatIsLacking(signal: AbortSignal): Promise<void> {
    if (!this.origin.replaced || !this.termCouldGiveWay) return;
    const lacking = await lacksTerm(this.runnable.value);
    if (lacking && !signal.aborted) this.dropTerm();
  }

  private dropTerm(): void {
    this.noteTerm(false);
    this.job.value = { ...this.job.value, term: undefined, command: undefined, module: undefined };
  }

  /** In a run by hand, the steps that were chosen stay if the edit has left them as they were. */
  private async keepChoices(signal: AbortSignal): Promise<void> {
    const { place } = this.player;
    if (!place?.chosen) return;
    const run = new Run({ ...this.runnable.value, chosen: place.chosen });
    const same = await leadTo([run], place, signal).catch(() => false);
    run.close();
    if (same && !signal.aborted) this.job.value = { ...this.job.value, chosen: place.chosen };
  }
}
