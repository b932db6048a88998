// Hosts the engine. Requests are answered in order, each with the JSON that the engine gave.
import { downloadModule } from "./download";
import { noteUserAtWork, warmUpWhenIdle } from "./warm";

interface GoRuntime {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

// The build defines these: the name of the packed engine, which lies beside this script, and its size.
declare const ENGINE_FILE: string;
declare const ENGINE_BYTES: number;

declare global {
  /** Go's loader defines this, and the build bundles that in. */
  var Go: new () => GoRuntime;
  var lazuli: (request: string) => string;
  /** The fast machine compiles rules to modules that share the engine's memory, and call it for help. */
  var lazuliMemory: WebAssembly.ExportValue | undefined;
  var lazuliHelp: WebAssembly.ExportValue | undefined;
  /** The engine reads this when it starts, and keeps its memory within so many bytes. */
  var lazuliMemoryBudget: number | undefined;
}

/** These are the worker's name, as JSON, because they are needed before any message can arrive. */
export interface WorkerSettings {
  reportsProgress?: boolean;
  memoryBudget?: number;
  /** The worker passes the compiled engine to the page, or takes it from the page's first message. */
  compiled?: "gives" | "takes";
}

/** The first message to a worker that takes the compiled engine. */
export interface Handover {
  compiled?: WebAssembly.Module;
}

/** A string is a request. `input` says that the user has just pressed a key or clicked. */
export type PageMessage = string | Handover | { input: true };

/** `downloaded` is the fraction of the engine that has arrived. */
export type WorkerMessage =
  { downloaded: number } | { compiled: WebAssembly.Module } | { ready: true } | { answer: string } | { died: string };

const settings: WorkerSettings = JSON.parse(self.name || "{}");

const tell = (message: WorkerMessage) => postMessage(message);

function reportProgress(bytes: number): void {
  if (settings.reportsProgress) tell({ downloaded: Math.min(1, bytes / ENGINE_BYTES) });
}

/** Gives nothing if the page has none, or the browser cannot pass it to a worker. */
function moduleFromPage(): Promise<WebAssembly.Module | undefined> {
  return new Promise((resolve) => {
    addEventListener("message", ({ data }: MessageEvent<Handover>) => resolve(data.compiled), { once: true });
    addEventListener("messageerror", () => resolve(undefined), { once: true });
  });
}

async function compiledEngine(): Promise<WebAssembly.Module> {
  const given = settings.compiled === "takes" ? await moduleFromPage() : undefined;
  if (given) return given;
  const compiled = await downloadModule(new URL(ENGINE_FILE, location.href), reportProgress);
  try {
    if (settings.compiled === "gives") tell({ compiled });
  } catch {
    // This browser cannot pass a module on, so each worker compiles its own.
  }
  return compiled;
}

/** A shared engine is warmed up by the worker that compiled it. */
function afterWork(): void {
  if (settings.compiled !== "takes") warmUpWhenIdle(lazuli);
}

/** Returns only if the engine exits. */
async function runEngine(): Promise<void> {
  const module = await compiledEngine();
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  globalThis.lazuliMemory = instance.exports.mem;
  globalThis.lazuliHelp = instance.exports.help;
  globalThis.lazuliMemoryBudget = settings.memoryBudget;
  const ended = go.run(instance);
  tell({ ready: true });
  afterWork();
  await ended;
}

const describe = (error: unknown) => (error instanceof Error ? error.message : String(error));

addEventListener("message", ({ data }: MessageEvent<PageMessage>) => {
  if (typeof data === "string") answer(data);
  else if ("input" in data) noteUserAtWork();
});

function answer(request: string): void {
  try {
    const text: unknown = lazuli(request);
    tell(typeof text === "string" ? { answer: text } : { died: "it ran out of memory" });
    afterWork();
  } catch (error) {
    tell({ died: describe(error) });
  }
}

runEngine().then(
  () => tell({ died: "it exited" }),
  (error: unknown) => tell({ died: describe(error) }),
);
