// The page's end of the engine's workers. Requests go to a worker one at a time and in order, so an answer
// always belongs to the oldest request. A worker that dies or hangs is ended, and the next call starts another.
import { signal } from "@preact/signals";
import { siteAddress } from "../site";
import { expectEngine, sharedEngine, shareEngine } from "./compiled";
import { memoryBudget } from "./device";
import type { Diagnostic, Failure, Job, Operations, Outcome, Source } from "./protocol";
import { recordedOverview, recordedStrategies } from "./recorded";
import type { PageMessage, WorkerMessage, WorkerSettings } from "./worker";

/** The build defines this: the path of the worker's script, which is named by its content. */
declare const WORKER_FILE: string;

/** A slice takes milliseconds and the largest text seconds, so an engine that is silent for this long is hung. */
const PATIENCE_MS = 120_000;
const PATIENCE_AFTER_STOP_MS = 3_000;

/** The engine refused a request, or was lost while it worked on one. */
export class EngineError extends Error {
  constructor(
    message: string,
    readonly diagnostics: Diagnostic[] = [],
    /** The worker is gone, and all its runs with it. */
    readonly lost = false,
  ) {
    super(message);
  }
}

export function asEngineError(error: unknown): EngineError {
  return error instanceof EngineError ? error : new EngineError(error instanceof Error ? error.message : String(error));
}

interface Request {
  text: string;
  resolve(value: unknown): void;
  reject(error: EngineError): void;
}

/** The page's end of one worker, which starts at the first call and again after it is lost. */
export class Engine {
  /** Counts the workers lost. A run's number means something only in the generation that made it. */
  generation = 0;
  /** The worker has loaded. */
  ready = false;
  /** While the worker loads, the fraction of the engine that has arrived. */
  readonly downloaded = signal<number | undefined>(undefined);
  private worker?: Worker;
  /** Other workers wait for the engine that this one compiles. */
  private owesEngine = false;
  private waiting: Request[] = [];
  private watchdog?: ReturnType<typeof setTimeout>;

  /** Loads the worker ahead of its first call. */
  start(): void {
    this.worker ??= this.spawn();
  }

  call<Op extends keyof Operations>(op: Op, params: Operations[Op]["params"]): Promise<Operations[Op]["value"]> {
    this.start();
    const recorded = this.ready ? undefined : recordedAnswer(op, params);
    const answer = recorded ? Promise.resolve(recorded) : this.request(JSON.stringify({ op, ...params }));
    return answer as Promise<Operations[Op]["value"]>;
  }

  /** Runs a job to its end, unwatched. Gives nothing if `signal` aborts first. */
  async evaluate(job: Job, signal?: AbortSignal, report?: (rewrites: number) => void): Promise<Outcome | undefined> {
    const generation = this.generation;
    const { run } = await this.call("evaluate", { job });
    try {
      while (!signal?.aborted) {
        const { outcome, rewrites } = await this.call("advance", { run });
        if (signal?.aborted) break;
        if (outcome) return outcome;
        report?.(rewrites);
      }
      return undefined;
    } finally {
      this.close(run, generation);
    }
  }

  /** Frees a run, unless it went with its worker. */
  close(run: number, generation: number): void {
    if (generation === this.generation) this.call("close", { run }).catch(() => undefined);
  }

  /** The user has pressed Stop: the call in hand has a moment to end, or the worker goes. */
  insist(): void {
    if (this.ready && this.waiting.length > 0) this.allow(PATIENCE_AFTER_STOP_MS);
  }

  /** The user has pressed a key or clicked, so the worker puts off its warming up. */
  noteInput(): void {
    if (this.ready) this.worker?.postMessage({ input: true } satisfies PageMessage);
  }

  private request(text: string): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ text, resolve, reject });
      if (this.waiting.length === 1) this.sendNext();
    });
  }

  private allow(milliseconds: number): void {
    clearTimeout(this.watchdog);
    const giveUp = () => this.restart("The engine did not answer and was restarted. Your text is intact.");
    this.watchdog = setTimeout(giveUp, milliseconds);
  }

  /** Ends the worker and fails whatever waits for it. */
  private restart(reason: string): void {
    const failed = this.waiting;
    clearTimeout(this.watchdog);
    this.worker?.terminate();
    this.worker = undefined;
    this.ready = false;
    this.downloaded.value = undefined;
    this.waiting = [];
    this.generation++;
    for (const request of failed) request.reject(new EngineError(reason, [], true));
  }

  private spawn(): Worker {
    const settings: WorkerSettings = { reportsProgress: true, memoryBudget: memoryBudget() };
    const shared = sharedEngine();
    settings.compiled = shared ? "takes" : "gives";
    const worker = new Worker(siteAddress(WORKER_FILE), { name: JSON.stringify(settings) });
    if (shared) {
      shared.then((compiled) => worker.postMessage({ compiled } satisfies PageMessage));
    } else {
      expectEngine();
      this.owesEngine = true;
      this.downloaded.value = 0;
    }
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if (worker === this.worker) this.receive(data);
    };
    worker.onerror = (event) => {
      if (worker === this.worker) this.receive({ died: event.message || "its script did not load" });
    };
    return worker;
  }

  private receive(message: WorkerMessage): void {
    if ("downloaded" in message) {
      this.downloaded.value = message.downloaded;
      return;
    }
    if ("compiled" in message) {
      this.owesEngine = false;
      shareEngine(message.compiled);
      return;
    }
    // A worker that is ready or dead, and has not given the compiled engine, never will.
    if (this.owesEngine) shareEngine(undefined);
    this.owesEngine = false;
    clearTimeout(this.watchdog);
    if ("died" in message) {
      this.restart(
        this.ready
          ? `The engine broke down (${message.died}) and was restarted. Your text is intact.`
          : `The engine could not be loaded (${message.died}). Check the connection and try again.`,
      );
      return;
    }
    if ("ready" in message) {
      this.ready = true;
      this.downloaded.value = undefined;
    } else {
      this.settle(JSON.parse(message.answer));
    }
    this.sendNext();
  }

  private settle({ value, error }: { value?: unknown; error?: Failure }): void {
    const request = this.waiting.shift();
    if (error) request?.reject(new EngineError(error.message, error.diagnostics));
    else request?.resolve(value);
  }

  private sendNext(): void {
    const [request] = this.waiting;
    if (!request || !this.ready) return;
    this.worker?.postMessage(request.text);
    this.allow(PATIENCE_MS);
  }
}

function recordedAnswer(op: keyof Operations, params: object): unknown {
  if (op === "strategies") return recordedStrategies();
  if (op === "overview") return recordedOverview((params as { source: Source }).source);
  return undefined;
}

/** The engine that every stage on a page shares. */
export const engine = new Engine();

/** A second worker, for work that must not delay stepping. */
export const sideEngine = new Engine();
