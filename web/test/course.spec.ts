import { AxeBuilder } from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { expect, jobOf, Playground, test, tutorialProgram } from "./playground";

/** Scrolls to an example or an exercise, and waits for its tree. */
async function stageOf(page: Page, id: string): Promise<Locator> {
  const figure = page.locator(`[id="${id}"]`);
  await figure.scrollIntoViewIfNeeded();
  await expect(figure.locator('[data-position="root"]')).toBeVisible();
  return figure;
}

const press = (within: Locator, name: string) => within.getByRole("button", { name, exact: true }).click();

test("a tutorial reads well without a script", async ({ browser, baseURL }) => {
  const page = await browser.newPage({ baseURL, javaScriptEnabled: false });
  await page.goto("learn/tour.html");
  const example = page.locator("#second-element");
  await expect(example).toContainText("Ends with s(0) after 3 rewrites.");
  await expect(example.getByRole("row").last()).toHaveText("2ndroots(0)");
  await page.getByText("Hint", { exact: true }).click();
  await expect(page.getByText("which argument keeps growing")).toBeVisible();
  await page.close();
});

test("each stage of a page has controls of its own", async ({ lazuli, page }) => {
  await page.goto("learn/tour.html");
  const first = await stageOf(page, "second-element");
  await press(first, "Finish");

  const second = await stageOf(page, "lazy-tail");
  await second.locator(lazuli.term).fill("cons(0, nil)");
  await press(second, "Options");
  await expect(second.getByLabel("Sharing")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(second.getByLabel("Result")).toHaveText("cons(0, nil)");
  await expect(first.getByLabel("Result")).toHaveText("s(0)");
});

test("an example opens at its event, here and in the playground", async ({ lazuli, page }) => {
  await page.goto("learn/flags.html");
  const example = await stageOf(page, "alpuente-6");
  await expect(example.locator(".narration")).toContainText("Rule pass rewrites");
  const link = example.getByRole("link", { name: "Open in the playground" });
  const [tab] = await Promise.all([page.context().waitForEvent("page"), link.click()]);
  await expect(new Playground(tab).narration).toContainText("Rule pass rewrites");
  await expect(new Playground(tab).term).toHaveValue(await example.locator(lazuli.term).inputValue());
});

test("an exercise refuses its start, and takes the reader's own answer", async ({ lazuli, page }) => {
  await page.goto("learn/positive.html");
  const exercise = await stageOf(page, "exercise");
  await press(exercise, "Check my answer");
  await expect(exercise).toContainText("Not yet: the run ends with head(tail(from(0)))");

  const program = await lazuli.editor.locator(".cm-line").allTextContents();
  const annotated = (line: string) =>
    line.replace(/(op tail .*strat )\(.*\)/, "$1(1 0)").replace(/(op cons .*strat )\(.*\)/, "$1(1 0)");
  await lazuli.write(program.map(annotated).join("\n"));
  await press(exercise, "Check my answer");
  await expect(exercise).toContainText("Right: the run ends with s(0)");
});

test("the browser reproduces the published counts, and a row can be watched", async ({ lazuli, page }) => {
  await page.goto("learn/benchmarks.html");
  for (const table of await page.locator(".book-benchmark").all()) {
    await table.scrollIntoViewIfNeeded();
    await expect(table.locator("[data-job]").last()).toContainText("✓");
  }
  await expect(page.getByRole("cell", { name: "✓" })).toHaveCount(23);
  await expect(page.getByRole("row", { name: "quicksort" })).toContainText("13731373 ✓658658 ✓");

  await lazuli.press("Watch: average");
  await expect(page.locator(".book-runs").locator(lazuli.term)).toHaveValue(/^average\(/);
});

test("a paper's example is two clicks away, next and previous follow the course, and a page keeps still", async ({
  page,
}) => {
  await page.goto("learn/index.html");
  await page.getByRole("link", { name: "Papers", exact: true }).click();
  await expect(page.locator(".book-citations a")).toHaveCount(51);
  await page.locator('[id="pol-2.4"] a').click();
  await expect(page.locator('[id="pol-2.4"] [data-position="root"]')).toBeInViewport();
  await page.getByRole("link", { name: /^Next/ }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("The just-in-time strategy");
  // This page has runs, a map and an exercise. None may change its height by coming to life.
  const height = () => page.locator("main").evaluate((main) => main.clientHeight);
  await expect(page.locator(".with-program")).toBeAttached();
  const before = await height();
  await page.locator("#toyama-map").scrollIntoViewIfNeeded();
  await expect(page.locator(".map-toolbar")).toBeVisible();
  await stageOf(page, "exercise");
  await expect(page.getByRole("textbox", { name: "Program" })).toBeVisible();
  expect(await height()).toBe(before);
  await page.getByRole("link", { name: /^Previous/ }).click();
  await expect(page).toHaveURL(/rule-annotations\.html$/);
});

test("search finds examples and the manual", async ({ page }) => {
  await page.goto("learn/index.html");
  const box = page.getByRole("searchbox");
  await box.fill("xyzzy");
  await expect(page.getByText("Nothing has all those words.")).toBeVisible();
  await box.fill("duran 4.2");
  await expect(page.locator(".book-hits a").first()).toContainText("layer by layer");
  await box.press("Enter");
  await expect(page).toHaveURL(/learn\/norm\.html#duran-4\.2$/);
  await box.fill("aprove");
  await page
    .locator(".book-hits")
    .getByRole("link", { name: /^Exports/ })
    .click();
  await expect(page).toHaveURL(/docs\/transformations\.html#exports$/);
});

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 375],
] as const) {
  test(`pages are accessible and fit, in the ${colorScheme} theme at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    for (const address of ["learn/sharing.html", "learn/papers.html", "docs/analyses.html"]) {
      await page.goto(address);
      if (address.includes("sharing")) await stageOf(page, "exercise");
      const { violations } = await new AxeBuilder({ page }).withTags(["wcag2a", "wcag2aa", "wcag21aa"]).analyze();
      expect(violations.map(({ id, nodes }) => `${address} ${id}: ${nodes[0]?.html}`)).toEqual([]);
      expect(await page.locator("html").evaluate((html) => html.scrollWidth)).toBe(width);
    }
  });
}

test("an equation that gives the answer away fails on another term, and a solved exercise is remembered", async ({
  lazuli,
  page,
}) => {
  await page.goto("learn/rewriting.html");
  const exercise = await stageOf(page, "exercise");
  const withEquation = (equation: string) => tutorialProgram("half.obj").replace("  eq half(0)", `${equation}\n$&`);
  await lazuli.write(withEquation("eq half(N) = s(s(0)) ."));
  await press(exercise, "Check my answer");
  await expect(exercise).toContainText("half(s(0)) ends with s(s(0)), and should end with 0");
  await press(exercise, "Watch the term that fails");
  await expect(exercise.locator(lazuli.term)).toHaveValue("half(s(0))");
  await expect(exercise).toContainText("should end with 0");

  await press(exercise, "Show a solution");
  await press(exercise, "Check my answer");
  await expect(exercise).toContainText("The 4 other terms come out right too.");
  await expect(page.getByRole("img", { name: "Solved", exact: true })).toHaveCount(0);
  // The reader's own answer counts, even if it is the solution letter for letter.
  await press(exercise, "Reset");
  await lazuli.write(tutorialProgram("half.obj").replace("  eq half(0) = 0 .", "$&\n  eq half(s(0)) = 0 ."));
  await press(exercise, "Check my answer");
  await expect(exercise.getByRole("img", { name: "Solved", exact: true })).toBeVisible();

  await page.goto("learn/index.html");
  await expect(page.getByText(/you have solved the exercises of 1 of the \d+ tutorials/)).toBeVisible();
  await expect(page.locator(".book-cards").getByRole("link", { name: /Exercise solved/ })).toContainText(
    "Terms, rules",
  );
  page.once("dialog", (dialog) => dialog.accept());
  await lazuli.press("Start afresh");
  await expect(page.getByRole("img", { name: "Exercise solved" })).toHaveCount(0);
});

const doubling = (equations: string) =>
  `fmod D is protecting NAT . op double : Nat -> Nat . var N : Nat . ${equations} endfm`;

test("an exercise in the writing survives a reload, and its link carries every term", async ({ lazuli, page }) => {
  await lazuli.open({ job: jobOf(doubling(""), "double(2)") });
  await lazuli.press("File", "Write an exercise…", "Start from here", "Add another term");
  await page.getByLabel("Task").fill("Define it.");
  await page.getByRole("checkbox", { name: "equations" }).check();
  await page.getByLabel("The run must end with").fill("4");
  await page.getByLabel("Run this too").fill("double(3)");
  await page.reload();
  await lazuli.press("File", "Write an exercise…");
  await expect(page.getByLabel("Task")).toHaveValue("Define it.");
  await lazuli.write(doubling("eq double(N) = N + N ."));
  await lazuli.press("Check it and make the link");
  await expect(page.getByLabel("It must give")).toHaveValue("6");

  await page.goto(await page.getByLabel("The exercise’s link").inputValue());
  await expect(page.locator(".exercise")).toContainText("Define it.");
  await lazuli.write(doubling("eq double(N) = N * N ."));
  await lazuli.press("Check my answer");
  await expect(page.locator(".exercise")).toContainText("double(3) ends with 9, and should end with 6");
});

test("the derivation and its exports put a condition's steps under their rule", async ({ lazuli }) => {
  const program = doubling("ceq double(N) = 0 if N < 1 . ceq double(N) = 2 * N if N > 0 .");
  await lazuli.open({ job: jobOf(program, "double(3)"), view: { panel: "derivation" } });
  await lazuli.button(/It fails: 3 < 1 gave false/).click();
  await expect(lazuli.narration).toContainText("The condition of rule 1 fails");
  expect(String(await lazuli.download("Derivation as text")).split("\n")).toEqual([
    "  double(3)",
    "  Rule 1 at the root needs `3 < 1`",
    "    → false   [rule built-in at root]",
    "  It fails: `3 < 1` gave `false`",
    "  Rule 2 at the root needs `3 > 0`",
    "    → true   [rule built-in at root]",
    "  It holds: `3 > 0` gave `true`",
    "→ 2 * 3   [rule 2 at root]",
    "→ 6   [rule built-in at root]",
    "",
  ]);
  expect(JSON.parse(String(await lazuli.download("Derivation as JSON"))).conditions).toMatchObject([
    { rule: "1", holds: false, steps: [{ term: "false" }] },
    { rule: "2", holds: true, after: 1 },
  ]);
  expect(String(await lazuli.download("Derivation as LaTeX"))).toContain("\\leftskip=1.5em $\\longrightarrow$");
});
