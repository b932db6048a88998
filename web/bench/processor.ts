// Measures processor time from a trace of the browser. Unlike the time on the clock, it hardly grows
// when the machine is busy with something else.
import type { Page } from "@playwright/test";

const CATEGORIES = ["toplevel", "blink.user_timing", "__metadata"];
const ROUND_MARK = "round";

interface TraceEvent {
  name: string;
  cat: string;
  pid: number;
  tid: number;
  /** When it began, how long it lasted, and for how much of that its thread ran, in microseconds. */
  ts: number;
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** The milliseconds that one round took on the page's own thread and on the engine's. */
export interface Cost {
  page: number;
  engine: number;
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

function millisecondsWithin(tasks: TraceEvent[], from: number, to: number): number {
  const within = tasks.filter(({ ts }) => ts >= from && ts < to);
  return within.reduce((sum, { tdur = 0 }) => sum + tdur, 0) / 1000;
}

/** Runs so many rounds. Each counts all that happens until the screen has been painted after it. */
export async function costOfRounds(page: Page, count: number, act: (round: number) => Promise<unknown>) {
  const browser = page.context().browser();
  if (!browser) throw new Error("Only a browser that was launched can be traced.");
  const markAfterPaint = () =>
    page.evaluate(async (name) => {
      await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
      performance.mark(name);
    }, ROUND_MARK);
  await browser.startTracing(page, { categories: CATEGORIES });
  await markAfterPaint();
  for (let round = 0; round < count; round++) {
    await act(round);
    await markAfterPaint();
  }
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const marks = events.filter(({ name }) => name === ROUND_MARK).sort((a, b) => a.ts - b.ts);
  const pid = marks[0]?.pid ?? 0;
  const pageTasks = tasksOf(events, pid, "CrRendererMain");
  const engineTasks = tasksOf(events, pid, "DedicatedWorker thread");
  return marks.slice(1).map((end, round): Cost => {
    const from = marks[round]?.ts ?? 0;
    return { page: millisecondsWithin(pageTasks, from, end.ts), engine: millisecondsWithin(engineTasks, from, end.ts) };
  });
}
