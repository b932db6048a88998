// Hosts the engine. Requests are answered in order, each with the JSON that the engine gave.
import { downloadModule } from "./download";
import { warmUpWhenIdle } from "./warm";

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
}

/** `downloaded` is the fraction of the engine that has arrived. */
export type WorkerMessage = { downloaded: number } | { ready: true } | { answer: string } | { died: string };

const settings: WorkerSettings = JSON.parse(self.name || "{}");

const tell = (message: WorkerMessage) => postMessage(message);

function reportProgress(bytes: number): void {
  if (settings.reportsProgress) tell({ downloaded: Math.min(1, bytes / ENGINE_BYTES) });
}

/** Returns only if the engine exits. */
async function runEngine(): Promise<void> {
  const module = await downloadModule(new URL(ENGINE_FILE, location.href), reportProgress);
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  globalThis.lazuliMemory = instance.exports.mem;
  globalThis.lazuliHelp = instance.exports.help;
  globalThis.lazuliMemoryBudget = settings.memoryBudget;
  const ended = go.run(instance);
  tell({ ready: true });
  warmUpWhenIdle(lazuli);
  await ended;
}

const describe = (error: unknown) => (error instanceof Error ? error.message : String(error));

addEventListener("message", ({ data }: MessageEvent<string>) => {
  try {
    const answer: unknown = lazuli(data);
    tell(typeof answer === "string" ? { answer } : { died: "it ran out of memory" });
    warmUpWhenIdle(lazuli);
  } catch (error) {
    tell({ died: describe(error) });
  }
});

runEngine().then(
  () => tell({ died: "it exited" }),
  (error: unknown) => tell({ died: describe(error) }),
);
