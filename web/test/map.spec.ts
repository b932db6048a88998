import { readFile } from "node:fs/promises";
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import type { Snapshot } from "../src/keep/snapshot";
import { expect, fragmentOf, jobOf, second, test, tutorialProgram } from "./playground";

const JUGS = `${tutorialProgram("jugs.maude")}search jug(3, 0) jug(5, 0) =>* jug(5, 4) J:Jugs .\n`;
const CLOCKS = "mod C is pr NAT . sort S . op at : Nat Nat -> S . vars M N : Nat .\n";
const TICKS = "rl at(M, N) => at(s M, N) . rl at(M, N) => at(M, s N) . endm\n";

const states = (page: Page) => page.locator("[data-state]");
const state = (page: Page, number: number) => page.locator(`[data-state="${number}"]`);

async function openMap(page: Page, snapshot: Snapshot): Promise<void> {
  await page.goto(fragmentOf(JSON.stringify({ ...snapshot, all_commands: true })));
  await expect(state(page, 0)).toBeVisible();
}

test("the map follows the relation, the paths and the annotations", async ({ lazuli, page }) => {
  await lazuli.open();
  await lazuli.press("Map");
  await expect(states(page)).toHaveCount(7);
  await expect(state(page, 3)).toHaveAttribute("data-mark", "normal");

  await lazuli.press("Paths");
  await page.getByLabel("Innermost").check();
  await page.keyboard.press("Escape");
  await expect(page.locator("[data-path=innermost]")).toContainText("parts from On demand at state 2");

  await state(page, 6).locator("[data-frontier] text").click();
  await expect(states(page)).toHaveCount(8);

  await page.getByLabel("Relation").selectOption("context-sensitive");
  await expect(states(page)).toHaveCount(2);
  await expect(state(page, 1)).toHaveAttribute("data-mark", "stuck");
  await lazuli.write(second("(1 2)").source.text);
  await expect(page.locator("[data-path=on-demand]")).toHaveAttribute("data-ending", "edge");
});

test("by keyboard, a state is selected and its path is watched", async ({ lazuli, page }) => {
  await openMap(page, { job: second(), view: { map: { relation: "lazy", across: false } } });
  await page.getByRole("listbox", { name: "States" }).focus();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  const details = page.getByRole("region", { name: "Selected state" });
  await expect(details).toContainText("Cut off by the annotations");
  await expect(details.locator('[data-position="1.2.2"]')).toBeVisible();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await lazuli.press("Watch the path", "Finish");
  await expect(lazuli.text).toHaveText("2nd(cons(0, cons(s(0), from(s(s(0))))))");
  await lazuli.press("Undo the last choice", "Undo the last choice", "Activate 1.2");
  // The row of buttons is drawn again when the engine answers, and a click in that moment can miss.
  await expect(lazuli.button("Rule from at 1.2")).toBeVisible();
  await lazuli.press("Back to the map");
  await expect(state(page, 3)).toHaveAttribute("aria-selected", "true");
});

test("a search opens on the map, as a list too, and a link keeps the view", async ({ lazuli, page }) => {
  await openMap(page, { job: jobOf(JUGS) });
  await expect(states(page)).toHaveCount(16);
  await expect(page.locator("[data-solution]")).toHaveCount(2);
  await expect(lazuli.result).toHaveText("jug(3, 3) jug(5, 4)");
  await lazuli.press("State 15", "List", "Share");
  // Until then, the address is still that of the link which opened the page.
  await expect(page.getByText("The link is")).toBeVisible();
  const link = page.url();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(state(page, 0)).toContainText("To state 1 by fill at 1");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await lazuli.press("Watch the path", "Finish");
  await expect(lazuli.text).toHaveText("jug(3, 0) jug(5, 4)");
});

test("an endless search shows its count, and keeps what it found when it is stopped", async ({ lazuli, page }) => {
  await openMap(page, { job: jobOf(CLOCKS + TICKS, "search [1] at(0, 0) =>* at(1, 1)") });
  await lazuli.term.fill("search at(0, 0) =>* at(1, 1)");
  await expect(page.getByText(/Searching: [\d,]+ states/)).toBeVisible();
  await lazuli.press("Stop");
  await expect(page.getByText(/cut short .* found 1 solution/)).toBeVisible();
  await expect(state(page, 4)).toHaveAttribute("data-solution", "true");
});

test("a full map says that it leaves the rest out", async ({ lazuli, page }) => {
  await openMap(page, { job: jobOf(CLOCKS + TICKS, "at(0, 0)"), view: { map: { size: 9000 } } });
  await expect(states(page)).toHaveCount(500);
  await expect(page.getByText("A map holds no more than 500 states")).toBeVisible();
  await expect(lazuli.button("More")).toBeDisabled();
});

test("the map is exported as SVG, TikZ and DOT", async ({ lazuli, page }) => {
  await openMap(page, { job: second(), view: { map: {} } });
  const expected = {
    SVG: /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*#9C4A00.*normal form/s,
    TikZ: /\\begin\{tikzpicture\}.*\\texttt\{from\\ at\\ 1\.2\}.*\\end\{tikzpicture\}/s,
    DOT: /^digraph.*2 -> 3 \[label="2nd @ root/s,
  };
  for (const [format, content] of Object.entries(expected)) {
    const [download] = await Promise.all([page.waitForEvent("download"), lazuli.press("Export", `Map as ${format}`)]);
    expect(await readFile(await download.path(), "utf8")).toMatch(content);
  }
});
