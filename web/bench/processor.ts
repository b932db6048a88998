// Measures processor time from a trace of the browser. Unlike the time on the clock, it hardly grows
// when the machine is busy with something else.
import type { Page } from "@playwright/test";

const CATEGORIES = ["toplevel", "blink.user_timing", "__metadata"];
/** The time between two rounds, as between two quick key presses. */
const PAUSE_MS = 100;
const ROUND_MARK = "round";
/** A round sets these marks when the key goes down, and when its effect is in the page and laid out. */
export const PRESSED_MARK = "pressed";
export const SHOWN_MARK = "shown";

interface TraceEvent {
  name: string;
  cat: string;
  pid: number;
  tid: number;
  /** When it began, how long it lasted, and for how much of that its thread ran, in microseconds. */
  ts: number;
  /** How long its thread had run by then. */
  tts?: number;
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** The milliseconds that one round took, on the page's own thread and the engine's together. */
export interface Cost {
  /** From the press until its effect is laid out, which is what the user waits for. */
  wait: number;
  /** With the painting, and with all that is done afterwards or ahead of the next round. */
  total: number;
}

/** The tasks of the threads with this name in one process, without the tasks that are nested in others. */
function tasksOf(events: TraceEvent[], pid: number, threadName: string): TraceEvent[] {
  const threads = events.filter((event) => event.pid === pid && event.args?.name === threadName);
  return threads.flatMap(({ tid }) => {
    const tasks = events.filter((event) => event.pid === pid && event.tid === tid && event.cat === "toplevel");
    tasks.sort((a, b) => a.ts - b.ts);
    const outermost: TraceEvent[] = [];
    let busyUntil = 0;
    for (const task of tasks) {
      if (task.ts < busyUntil) continue;
      outermost.push(task);
      busyUntil = task.ts + (task.dur ?? 0);
    }
    return outermost;
  });
}

/** The processor time of the tasks that end between two moments. */
function millisecondsWithin(tasks: TraceEvent[], from: number, to: number): number {
  const within = tasks.filter(({ ts, dur = 0 }) => ts + dur >= from && ts + dur < to);
  return within.reduce((sum, { tdur = 0 }) => sum + tdur, 0) / 1000;
}

/** Runs so many rounds. Each counts all that happens until the screen has been painted after it. */
export async function costOfRounds(page: Page, count: number, act: (round: number) => Promise<unknown>) {
  const browser = page.context().browser();
  if (!browser) throw new Error("Only a browser that was launched can be traced.");
  const markAfterPaint = () =>
    page.evaluate(
      async ([name, pause]) => {
        await new Promise(requestAnimationFrame);
        await new Promise((resolve) => setTimeout(resolve, pause));
        performance.mark(name);
      },
      [ROUND_MARK, PAUSE_MS] as const,
    );
  await browser.startTracing(page, { categories: CATEGORIES });
  await markAfterPaint();
  for (let round = 0; round < count; round++) {
    await act(round);
    await markAfterPaint();
  }
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const marksNamed = (mark: string) => events.filter(({ name }) => name === mark).sort((a, b) => a.ts - b.ts);
  const bounds = marksNamed(ROUND_MARK);
  const presses = marksNamed(PRESSED_MARK);
  const showings = marksNamed(SHOWN_MARK);
  const pid = bounds[0]?.pid ?? 0;
  const engineTasks = tasksOf(events, pid, "DedicatedWorker thread");
  const allTasks = [...tasksOf(events, pid, "CrRendererMain"), ...engineTasks];
  return presses.map((pressed, round): Cost => {
    const shown = showings[round] ?? pressed;
    const onPage = ((shown.tts ?? 0) - (pressed.tts ?? 0)) / 1000;
    const wait = onPage + millisecondsWithin(engineTasks, pressed.ts, shown.ts);
    return { wait, total: millisecondsWithin(allTasks, bounds[round]?.ts ?? 0, bounds[round + 1]?.ts ?? 0) };
  });
}
