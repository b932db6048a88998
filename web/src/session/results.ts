// Run all: the answer of every command of a program, one after another and unwatched.
import { signal } from "@preact/signals";
import { asEngineError, engine } from "../engine/client";
import type { Command, Job, Outcome } from "../engine/protocol";

export interface Answer {
  /** The command as it is shown. */
  text: string;
  /** What to run: a command of the program, or a term. */
  task: Pick<Job, "command" | "term" | "module">;
  state: "waiting" | "running" | "answered" | "refused" | "stopped";
  /** The rewrites done so far. */
  rewrites: number;
  outcome?: Outcome;
  /** Why the engine refused the command. */
  refusal?: string;
}

export class Results {
  readonly answers = signal<Answer[]>([]);
  private readonly all = new AbortController();
  private current = new AbortController();

  /** The job gives the program and the options. Its own term runs only if the program has no commands. */
  constructor(
    readonly job: Job,
    commands: Command[],
  ) {
    const { term, module } = job;
    const tasks: Pick<Answer, "text" | "task">[] = commands.map(({ text }, index) => ({
      text,
      task: { command: index + 1 },
    }));
    if (tasks.length === 0 && term?.trim()) tasks.push({ text: term, task: { term, module } });
    this.answers.value = tasks.map((task) => ({ ...task, state: "waiting", rewrites: 0 }));
  }

  async run(): Promise<void> {
    for (const index of this.answers.value.keys()) {
      if (this.all.signal.aborted) return;
      await this.answer(index);
    }
  }

  /** Gives up the command that is running, and goes on with the next. */
  stopCurrent(): void {
    this.current.abort();
  }

  close(): void {
    this.all.abort();
    this.current.abort();
  }

  /** Whether these are still the answers that a job's program and options give. */
  holdFor({ source, strategy, norm, share, max_rewrites }: Job): boolean {
    const { job } = this;
    const sameOptions = job.strategy === strategy && job.norm === norm && job.share === share;
    return job.source === source && sameOptions && job.max_rewrites === max_rewrites;
  }

  private async answer(index: number): Promise<void> {
    const { source, strategy, norm, share, max_rewrites, cautious } = this.job;
    const job = { source, strategy, norm, share, max_rewrites, cautious, ...this.answers.value[index]?.task };
    this.current = new AbortController();
    this.note(index, { state: "running" });
    try {
      const outcome = await engine.evaluate(job, this.current.signal, (rewrites) => this.note(index, { rewrites }));
      this.note(index, { state: outcome ? "answered" : "stopped", outcome });
    } catch (error) {
      this.note(index, { state: "refused", refusal: asEngineError(error).message });
    }
  }

  private note(index: number, news: Partial<Answer>): void {
    this.answers.value = this.answers.value.map((answer, at) => (at === index ? { ...answer, ...news } : answer));
  }
}
