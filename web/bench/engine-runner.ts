// Runs programs on the built site's engine in Chromium, for engine/cmd/bench: a line of JSON each way for each run.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { createInterface } from "node:readline";
import { chromium } from "@playwright/test";
import sirv from "sirv";
import type { Failure, Operations, Outcome, Sharing } from "../src/engine/protocol";
import type { WorkerMessage } from "../src/engine/worker";

interface Settings {
  share: Sharing;
  milliseconds: number;
  /** How long the new engine is left alone before the first request, in milliseconds. */
  idle: number;
}

interface Run {
  seconds: number;
  outcomes: Outcome[];
}

/** Runs in the page, with a new worker. The time is from the first request to the last answer. */
async function runCommands({ text, share, milliseconds, idle }: Settings & { text: string }): Promise<Run> {
  const worker = new Worker("assets/worker.js", { type: "module" });
  const deadline = performance.now() + idle + milliseconds;
  const message = (): Promise<string> =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) =>
        "died" in data ? reject(new Error(data.died)) : resolve("answer" in data ? data.answer : "");
      worker.onerror = () => reject(new Error("the worker did not load"));
    });
  async function call<Op extends keyof Operations>(
    op: Op,
    params: Operations[Op]["params"],
  ): Promise<Operations[Op]["value"]> {
    if (performance.now() > deadline) throw new Error("the time ran out");
    worker.postMessage(JSON.stringify({ op, ...params }));
    const { value, error }: { value: Operations[Op]["value"]; error?: Failure } = JSON.parse(await message());
    if (error) throw new Error(error.message);
    return value;
  }
  try {
    await message();
    await new Promise((resolve) => setTimeout(resolve, idle));
    const source = { text };
    const start = performance.now();
    const outcomes: Outcome[] = [];
    const { commands } = await call("outline", { source });
    for (const index of commands.keys()) {
      const { run } = await call("evaluate", { job: { source, command: index + 1, strategy: "on-demand", share } });
      let outcome: Outcome | undefined;
      while (!outcome) ({ outcome } = await call("advance", { run }));
      outcomes.push({ ...outcome, term: "", result: outcome.result.slice(0, 10_000) });
    }
    const end = performance.now();
    return { seconds: (end - start) / 1000, outcomes };
  } finally {
    worker.terminate();
  }
}

const site = sirv("../dist", { dev: true });
// An empty page, so that the playground's own work does not compete.
const server = createServer((request, response) => (request.url === "/" ? response.end() : site(request, response)));
await once(server.listen(0, "127.0.0.1"), "listening");
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-background-networking"],
});
try {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  for await (const line of createInterface({ input: process.stdin })) {
    const { file, ...settings }: Settings & { file: string } = JSON.parse(line);
    const run = page.evaluate(runCommands, { text: await readFile(file, "utf8"), ...settings });
    console.log(JSON.stringify(await run.catch((error: Error) => ({ error: error.message }))));
  }
} finally {
  await browser.close();
  server.close();
}
