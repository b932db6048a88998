// A phone or a tablet ends a tab that takes much memory, without a word and well before the engine's own
// limits. The page may run two engines, and WebAssembly never gives memory back.
const SMALL_BUDGET_BYTES = 300 << 20;
const SMALL_DEVICE_GIGABYTES = 2;

/** The memory that one engine may take here, or nothing where its own limits hold. */
export function memoryBudget(): number | undefined {
  return isSmallDevice() ? SMALL_BUDGET_BYTES : undefined;
}

function isSmallDevice(): boolean {
  const { userAgent, maxTouchPoints } = navigator;
  const saysSo = /Android|iPhone|iPad|Mobile/.test(userAgent);
  // Safari on an iPad says that it is on a Mac, but no Mac has a touch screen.
  const isIPad = userAgent.includes("Macintosh") && maxTouchPoints > 1;
  const isTouchedOnly = matchMedia("(pointer: coarse)").matches;
  // Only Chromium tells the memory.
  const hasLittle = "deviceMemory" in navigator && Number(navigator.deviceMemory) <= SMALL_DEVICE_GIGABYTES;
  return saysSo || isIPad || isTouchedOnly || hasLittle;
}
