// Starts a page, after bringing the oldest supported browsers up to what the rest of it assumes.
import { engine } from "./engine/client";
import { mountEngineProgress } from "./ui/EngineProgress";

/** Runs `start` once the browser is ready for it, and not at all if gate.ts has turned the browser away. */
export async function startPage(start: () => void | Promise<void>): Promise<void> {
  if (document.documentElement.hasAttribute("data-unfit")) return;
  // Safari has it from 17.4, Chrome from 116 and Firefox from 124.
  AbortSignal.any ??= anySignal;
  // Safari has popovers from 17, Chrome from 114 and Firefox from 125.
  if (!("showPopover" in HTMLElement.prototype)) await import("./ui/old-popovers");
  mountEngineProgress();
  for (const input of ["keydown", "pointerdown"]) addEventListener(input, () => engine.noteInput(), { capture: true });
  await start();
}

function anySignal(signals: Iterable<AbortSignal>): AbortSignal {
  const control = new AbortController();
  for (const signal of signals) {
    if (signal.aborted) control.abort(signal.reason);
    signal.addEventListener("abort", () => control.abort(signal.reason), { signal: control.signal });
  }
  return control.signal;
}
