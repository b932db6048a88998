// Runs a Go test binary under Node, with its memory in reach as it is in the page's worker.
// Usage: node node.cjs wasm_exec.js binary [arguments]
const [runtime, binary, ...rest] = process.argv.slice(2);
globalThis.fs = require("node:fs");
globalThis.path = require("node:path");
require(runtime);

// The run is short, and optimising Go's large functions would take longer than it saves.
require("node:v8").setFlagsFromString("--wasm-tiering-budget=100000000");

const go = new Go();
go.argv = [binary, ...rest];
go.env = { LAZULI_SEED: process.env.LAZULI_SEED ?? "", LAZULI_SCALE: process.env.LAZULI_SCALE ?? "" };
go.exit = process.exit;
WebAssembly.instantiate(fs.readFileSync(binary), go.importObject).then(({ instance }) => {
  globalThis.lazuliMemory = instance.exports.mem;
  globalThis.lazuliHelp = instance.exports.help;
  return go.run(instance);
});
