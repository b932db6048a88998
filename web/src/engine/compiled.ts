// The workers of a page share one compiled engine. The first worker fetches and compiles it, and gives it to
// the page. A later one takes it from the page, and so starts at once, with code that is optimised already.

/** It comes to nothing if the first worker fails, or the browser cannot pass a module on. */
type Compiled = WebAssembly.Module | undefined;

let coming: Promise<Compiled> | undefined;
let deliver: (compiled: Compiled) => void = () => undefined;

/** The engine that an earlier worker has compiled, or is about to. */
export const sharedEngine = () => coming;

/** Notes that a worker has set out to compile the engine. It must be followed by `shareEngine`. */
export function expectEngine(): void {
  coming = new Promise((resolve) => {
    deliver = resolve;
  });
}

/** With nothing, the workers that wait compile the engine themselves, and the next one tries to share it. */
export function shareEngine(compiled: Compiled): void {
  deliver(compiled);
  if (!compiled) coming = undefined;
}
