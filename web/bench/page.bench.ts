// Prints how long the page takes. Times are taken inside the page or from a trace, and none is asserted.
import type { Page } from "@playwright/test";
import { expect, jobOf, Playground, peano, test, tutorialProgram } from "../test/playground";
import { costOfRounds, PRESSED_MARK, SHOWN_MARK } from "./processor";

/** For about this long after a page has opened, the browser is still compiling the engine in the background. */
const SETTLING_MS = 4000;

function report(what: string, times: number[]): void {
  const sorted = times.toSorted((a, b) => a - b).map((time) => time.toFixed(1));
  console.log(`${what}: median ${sorted[sorted.length >> 1]} ms, worst ${sorted.at(-1)} ms, of ${times.length}`);
  if (process.env.EVERY_TIME) console.log(`  in order: ${times.map(Math.round).join(" ")}`);
}

async function repeat(count: number, measure: (round: number) => Promise<number>): Promise<number[]> {
  const times: number[] = [];
  for (let round = 0; round < count; round++) times.push(await measure(round));
  return times;
}

/** The time from the next `event` to the first change of what `selector` holds, with style and layout done. */
async function timeUntilChange(
  page: Page,
  event: string,
  selector: string,
  act: () => Promise<unknown>,
): Promise<number> {
  const timing = await page.evaluateHandle(
    ([event = "", selector = "", pressed = "", shown = ""]) => {
      const read = () => document.querySelector(selector)?.textContent;
      const time = new Promise<number>((resolve) => {
        const begin = ({ timeStamp }: Event) => {
          performance.mark(pressed);
          const before = read();
          const observer = new MutationObserver(() => {
            if (read() === before) return;
            observer.disconnect();
            document.body.getBoundingClientRect();
            performance.mark(shown);
            resolve(performance.now() - timeStamp);
          });
          observer.observe(document.body, { subtree: true, childList: true, characterData: true });
        };
        addEventListener(event, begin, { once: true, capture: true });
      });
      return { time };
    },
    [event, selector, PRESSED_MARK, SHOWN_MARK],
  );
  await act();
  return timing.evaluate(({ time }) => time);
}

/** Reports the time on the clock until `selector` changes after a key, and then the processor's time for the same. */
async function reportKeys(page: Page, what: string, count: number, selector: string, keyOf: (round: number) => string) {
  const press = (round: number) => timeUntilChange(page, "keydown", selector, () => page.keyboard.press(keyOf(round)));
  report(what, await repeat(count, press));
  const costs = await costOfRounds(page, count, press);
  const waits = costs.map(({ wait }) => wait);
  const totals = costs.map(({ total }) => total);
  report("  the same in processor time", waits);
  report("  all processor time, with painting", totals);
}

test("first tree", async ({ browser, baseURL }) => {
  const times = await repeat(7, async () => {
    const page = await browser.newPage({ baseURL });
    await page.goto("", { waitUntil: "commit" });
    // Polling would take a core from the page that it measures.
    const time = await page.evaluate(
      () =>
        new Promise<number>((resolve) => {
          const look = () => document.querySelector("[data-position]") && resolve(performance.now());
          new MutationObserver(look).observe(document, { subtree: true, childList: true });
        }),
    );
    await page.close();
    return time;
  });
  report("first tree, in a fresh profile", times);
});

// The first rule changes one node. The second widens it, which moves most of the others.
for (const [kind, contractum] of Object.entries({ "changes one": "b", "moves most": "wider" })) {
  test(`a step with 500 nodes that ${kind} of them`, async ({ lazuli, page }) => {
    const text = `obj T is sort T . ops a b wider : -> T . op f : T T -> T . eq a = ${contractum} . endo`;
    const full = (depth: number): string => (depth === 0 ? "a" : `f(${full(depth - 1)}, ${full(depth - 1)})`);
    await lazuli.open({ job: jobOf(text, full(8)), view: { nodes: 2000 } });
    await expect(page.locator("[data-position]")).toHaveCount(511);
    await lazuli.press("Fit");
    await page.waitForTimeout(SETTLING_MS);
    await reportKeys(page, `a step that ${kind} of 511 nodes in view`, 41, ".narration", () => "ArrowRight");
  });
}

test("a jump in 100,000 rewrites", async ({ lazuli, page }) => {
  await lazuli.open({ job: jobOf(tutorialProgram("pi.obj"), `square(${peano(320)})`) });
  await lazuli.press("Finish");
  await expect(page.locator(".outcome")).toContainText("103,042 rewrites");
  const jump = (round: number) =>
    timeUntilChange(page, "input", ".narration", () =>
      page.getByLabel("Timeline").fill(String((round * 61_803) % 103_042)),
    );
  report("a jump in a run of 103,042 rewrites", await repeat(21, jump));
});

const numbered = (count: number, part: string) =>
  Array.from({ length: count }, (_, number) => part.replaceAll("#", String(number))).join("\n");

/** Each text has about 1,000 lines. Its third line from the end has a term, and ends in a space and a period. */
const LONG_TEXTS = {
  "one module": [
    "fmod BIG is sort N .\nop 0 : -> N . op s : N -> N . op _+_ : N N -> N . vars X Y : N .",
    numbered(333, "op f# : N N -> N .\neq f#(0, Y) = Y .\neq f#(s(X), Y) = s(f#(X, Y + X)) ."),
    "endfm\nred f1(0, 0) .",
  ],
  "100 modules": [
    numbered(
      100,
      `fmod M# is\npr INT .\npr LIST{Nat} .\nsort S .\nop f : List{Nat} -> Int .\nvar L : List{Nat} .
      eq f(nil) = 0 .\neq f(N:Nat L) = N:Nat - f(L) .\nendfm\nred f(1 2 3) .`,
    ),
  ],
  "165 proof scores": [
    "mod! A {\npr(NAT)\n[S]\nop go : S -> S\nop inv : S Nat -> Bool\neq inv(go(X:S), N:Nat) = inv(X, N + 1) and N > 0 .\n}",
    numbered(165, "open A .\nop s : -> S .\nop n : -> Nat .\neq inv(s, n) = true .\nred inv(go(s), #) .\nclose"),
  ],
};

/** After a pause in typing the engine starts the run, and later looks for hints. A key may come meanwhile. */
const TYPING_PAUSES_MS = [0, 0, 100, 150, 200, 230, 260, 300, 350, 400, 500, 700, 950, 1000, 1100, 1500];

/** Opens a text, and puts the cursor at the end of the term in its third line from the end. */
async function openAtAStatement(lazuli: Playground, text: string): Promise<void> {
  await lazuli.open({ job: jobOf(text) });
  await lazuli.editor.press("ControlOrMeta+End");
  for (const key of ["ArrowUp", "ArrowUp", "End", "ArrowLeft", "ArrowLeft"]) await lazuli.page.keyboard.press(key);
}

const typeAndDelete = (round: number) => (round % 2 === 0 ? "?" : "Backspace");

for (const [kind, parts] of Object.entries(LONG_TEXTS)) {
  const text = parts.join("\n");
  const press = (page: Page, key: string) =>
    timeUntilChange(page, "keydown", ".problems", () => page.keyboard.press(key));

  test(`errors in 1,000 lines of ${kind}`, async ({ lazuli, page }) => {
    await openAtAStatement(lazuli, text);
    await page.waitForTimeout(SETTLING_MS);
    await reportKeys(page, `errors in 1,000 lines of ${kind}, in a statement`, 20, ".problems", typeAndDelete);

    const withPauses = await repeat(2 * TYPING_PAUSES_MS.length, async (round) => {
      await page.waitForTimeout(TYPING_PAUSES_MS[round >> 1] ?? 0);
      return press(page, typeAndDelete(round));
    });
    report("  the same with pauses of up to 1.5 s between the keys", withPauses);

    // Each key gives the first module a constant of a sort that it has never had, which nothing has been checked with.
    await lazuli.editor.press("ControlOrMeta+Home");
    await page.keyboard.press("End");
    await page.keyboard.insertText("\nop unused : -> Sort .");
    for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
    await expect(page.locator(".problems")).toContainText("Sort");
    report("  the same in a declaration of the first module", await repeat(20, () => press(page, "x")));
  });

  test(`the first key in 1,000 lines of ${kind}`, async ({ lazuli, page }) => {
    await openAtAStatement(lazuli, text);
    report(`errors in 1,000 lines of ${kind}, at once after opening`, [await press(page, "?")]);
  });
}

test("Stop", async ({ lazuli, page }) => {
  const text = "obj L is sort S . ops a b : -> S . op f : S -> S . eq f(a) = f(b) . eq f(b) = f(a) . endo";
  await lazuli.open({ job: jobOf(text, "f(a)", { max_rewrites: 0 }) });
  const stop = async () => {
    await lazuli.press("Finish");
    await expect(lazuli.button("Stop")).toBeVisible();
    // The engine is free again once it has answered the next step.
    return timeUntilChange(page, "keydown", ".narration", async () => {
      await page.keyboard.press("Escape");
      await page.keyboard.press("ArrowRight");
    });
  };
  report("Stop, and then a step", await repeat(11, stop));
});

for (const [program, module] of Object.entries({ "second.obj": "SECOND", "length.obj": "LENGTH", "pi.obj": "PI" })) {
  test(`the proof for ${program}`, async ({ browser, baseURL }) => {
    const times = await repeat(3, async () => {
      const lazuli = new Playground(await browser.newPage({ baseURL }));
      await lazuli.open({ job: jobOf(tutorialProgram(program), "0", { module }) });
      const time = await timeUntilChange(lazuli.page, "click", ".panel .callout", () => lazuli.press("Termination"));
      await expect(lazuli.page.locator(".callout")).toContainText("Every run ends");
      await lazuli.page.close();
      return time;
    });
    report(`termination of ${program}, from the click, with the start of a second engine`, times);
  });
}
