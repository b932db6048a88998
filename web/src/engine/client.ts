import type { Diagnostic, Failure, Job, Operations, Outcome } from "./protocol";
import type { WorkerMessage } from "./worker";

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
  private worker?: Worker;
  private waiting: Request[] = [];
  private watchdog?: ReturnType<typeof setTimeout>;

  /** Loads the worker ahead of its first call. */
  start(): void {
    this.worker ??= this.spawn();
  }

  call<Op extends keyof Operations>(op: Op, params: Operations[Op]["params"]): Promise<Operations[Op]["value"]> {
    return new Promise<unknown>((resolve, reject) => {
      this.waiting.push({ text: JSON.stringify({ op, ...params }), resolve, reject });
      this.start();
      if (this.waiting.length === 1) this.sendNext();
    }) as Promise<Operations[Op]["value"]>;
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
    this.waiting = [];
    this.generation++;
    for (const request of failed) request.reject(new EngineError(reason, [], true));
  }

  private spawn(): Worker {
    // Every bundle and chunk is in assets/, beside the worker.
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if (worker === this.worker) this.receive(data);
    };
    worker.onerror = (event) => {
      if (worker === this.worker) this.receive({ died: event.message || "its script did not load" });
    };
    return worker;
  }

  private receive(message: WorkerMessage): void {
    clearTimeout(this.watchdog);
    if ("died" in message) {
      this.restart(
        this.ready
          ? `The engine broke down (${message.died}) and was restarted. Your text is intact.`
          : `The engine could not be loaded (${message.died}). Check the connection and try again.`,
      );
      return;
    }
    if ("ready" in message) this.ready = true;
    else this.settle(JSON.parse(message.answer));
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

/** The engine that every stage on a page shares. */
export const engine = new Engine();

/** A second worker, for work that must not delay stepping. */
export const sideEngine = new Engine();
