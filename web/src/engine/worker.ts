// Hosts the engine. Requests are answered in order, each with the JSON that the engine gave.

interface GoRuntime {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

declare global {
  var Go: new () => GoRuntime;
  var lazuli: (request: string) => string;
  /** The fast machine compiles rules to modules that share the engine's memory. */
  var lazuliMemory: WebAssembly.ExportValue | undefined;
}

export type WorkerMessage = { ready: true } | { answer: string } | { died: string };

const tell = (message: WorkerMessage) => postMessage(message);

async function compile(address: URL): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Streaming needs the right media type, which not every static host sends.
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

async function start(): Promise<void> {
  const runtime = new URL("wasm_exec.js", import.meta.url);
  const [module] = await Promise.all([compile(new URL("lazuli.wasm", import.meta.url)), import(runtime.href)]);
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  globalThis.lazuliMemory = instance.exports.mem;
  const ended = go.run(instance);
  tell({ ready: true });
  await ended;
}

addEventListener("message", ({ data }: MessageEvent<string>) => {
  try {
    const answer: unknown = lazuli(data);
    tell(typeof answer === "string" ? { answer } : { died: "it ran out of memory" });
  } catch (error) {
    tell({ died: String(error) });
  }
});

start().then(
  () => tell({ died: "it exited" }),
  (error: unknown) => tell({ died: String(error) }),
);
