// Runs programs on the built site's engine in Chromium, for browser.go. Each run has a new worker.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { createInterface } from "node:readline";

const require = createRequire(resolve("web/package.json"));
const { chromium } = require("playwright-core");
const sirv = require("sirv");

/** Runs in the page. The time is from the first request to the last answer. */
async function runCommands({ text, share, timeout }) {
  const worker = new Worker("assets/worker.js", { type: "module" });
  const deadline = performance.now() + timeout;
  const message = () =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => (data.died ? reject(new Error(data.died)) : resolve(data));
      worker.onerror = () => reject(new Error("the worker did not load"));
    });
  const call = async (op, params) => {
    if (performance.now() > deadline) throw new Error("the time ran out");
    worker.postMessage(JSON.stringify({ op, ...params }));
    const { value, error } = JSON.parse((await message()).answer);
    if (error) throw new Error(error.message);
    return value;
  };
  try {
    await message();
    const source = { text };
    const start = performance.now();
    const outcomes = [];
    for (const index of (await call("outline", { source })).commands.keys()) {
      const { run } = await call("evaluate", { job: { source, command: index + 1, strategy: "on-demand", share } });
      let outcome;
      while (!outcome) ({ outcome } = await call("advance", { run }));
      outcomes.push({ ...outcome, term: "", result: outcome.result.slice(0, 10_000) });
    }
    return { seconds: (performance.now() - start) / 1000, outcomes };
  } finally {
    worker.terminate();
  }
}

const site = sirv("dist", { dev: true });
// An empty page, so that the playground's own work does not compete.
const server = createServer((request, response) => (request.url === "/" ? response.end() : site(request, response)));
await once(server.listen(0, "127.0.0.1"), "listening");
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-background-networking"],
});
try {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  for await (const line of createInterface({ input: process.stdin })) {
    const { file, ...options } = JSON.parse(line);
    const run = page.evaluate(runCommands, { text: await readFile(file, "utf8"), ...options });
    console.log(JSON.stringify(await run.catch((error) => ({ error: error.message }))));
  }
} finally {
  await browser.close();
  server.close();
}
