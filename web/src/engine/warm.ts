// The browser compiles the engine piece by piece as it is used, so a first run is slower than any later one.
// While no request comes, the worker therefore has the engine run a few small programs of its own. That sets off
// much compiling in the background, which on two cores slows the page too, so it waits while the user is at work.

/** The page is idle once it has asked nothing for this long. */
const IDLE_MS = 300;
/** The user is at work until so long after the last key or click. */
const AT_WORK_MS = 1200;

let step = 0;
let finished = false;
let atWorkUntil = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Call this when the engine is ready, and again after each request. */
export function warmUpWhenIdle(ask: (request: string) => string): void {
  clearTimeout(timer);
  if (!finished) timer = setTimeout(() => takeStep(ask), IDLE_MS);
}

export function noteUserAtWork(): void {
  atWorkUntil = performance.now() + AT_WORK_MS;
}

/** Each step is a task of its own, so a request waits for one at most. */
function takeStep(ask: (request: string) => string): void {
  if (performance.now() < atWorkUntil) {
    warmUpWhenIdle(ask);
    return;
  }
  const answer: { value?: boolean } = JSON.parse(ask(JSON.stringify({ op: "warm", step })));
  step++;
  finished = answer.value !== true;
  if (!finished) timer = setTimeout(() => takeStep(ask), 0);
}
