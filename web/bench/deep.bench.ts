// Prints how long it takes to open a link to a term that is a million deep, and then to copy that term.
import { expect, fragmentOf, jobOf, Playground, test } from "../test/playground";

const DEPTH = 1_000_000;
const COPY = `fmod COPY is sort N . op z : -> N . ops s copy : N -> N .
  eq copy(z) = z . eq copy(s(X:N)) = s(copy(X:N)) . endfm`;

test("a term a million deep", async ({ browser, baseURL }) => {
  const job = jobOf(COPY, `copy(${"s(".repeat(DEPTH)}z${")".repeat(DEPTH + 1)}`);
  const link = fragmentOf(JSON.stringify({ job }));
  for (let round = 0; round < 3; round++) {
    const page = await browser.newPage({ baseURL });
    const lazuli = new Playground(page);
    await page.goto(link);
    const firstTree = await page.waitForFunction(() => document.querySelector("[data-position]") && performance.now());
    const opened = Number(await firstTree.jsonValue());
    const pressed = Date.now();
    await lazuli.press("Finish");
    await expect(lazuli.result).toContainText("s(s(", { timeout: 120_000 });
    console.log(`a term a million deep: first tree after ${opened.toFixed(0)} ms, Finish ${Date.now() - pressed} ms`);
    await page.close();
  }
});
