import { isEngine } from "./host";
import { expect, jobOf, second, test, tutorialProgram } from "./playground";

test("says what is guaranteed, and mends a failed condition", async ({ lazuli, page }) => {
  await lazuli.open({ job: second("(1)"), view: { panel: "guarantees" } });
  const panel = page.getByRole("region", { name: "Guarantees" });
  await expect(panel).toContainText("Nothing is promised");
  await panel.locator(".fails").first().getByRole("button").last().click();
  await expect(panel).toContainText("Head-normal forms");
});

test("proves termination, or plays a loop", async ({ lazuli, page }) => {
  const downloads: string[] = [];
  page.on("request", (request) => downloads.push(request.url()));
  await lazuli.open({ job: second(), view: { panel: "termination" } });
  await expect(page.getByText("Every run ends", { exact: true })).toBeVisible();
  // The prover has a worker of its own, which shares the first one's engine.
  expect(page.workers()).toHaveLength(2);
  expect(downloads.filter(isEngine)).toHaveLength(1);
  await lazuli.write(second("(1 2)").source.text);
  await lazuli.press("Watch the loop");
  await expect(lazuli.text).toContainText(/cons\(.*cons\(/);
});

test("shows a transformation beside the original, and opens it", async ({ lazuli, page }) => {
  await lazuli.open({ job: jobOf(tutorialProgram("second.obj"), "2nd(from(0))"), view: { panel: "transform" } });
  await lazuli.button(/^ARI/).click();
  await expect(page.getByLabel("The new module")).toContainText("(format CSTRS)");
  await lazuli.press("Close");
  await lazuli.button(/^Remove negative indices/).click();
  await expect(page.getByLabel("The new module")).toContainText("cons'");
  await lazuli.press("Open it", "Finish");
  await expect(page.getByLabel("Strategy")).toHaveValue("positive");
  await expect(lazuli.result).toHaveText("s(0)");
});

test("a teacher writes an exercise, and a learner solves it from its link", async ({ lazuli, page }) => {
  await lazuli.open({ job: second("(1)") });
  await lazuli.press("File", "Write an exercise…", "Start from here");
  await page.getByLabel("Task").fill("Make it end with `s(0)`.");
  await page.getByLabel("The run must end with").fill("s(0)");
  await lazuli.press("Check it and make the link");
  await expect(page.getByText("Your solution does not pass")).toBeVisible();
  await lazuli.write(second().source.text);
  await lazuli.press("Check it and make the link");

  await page.goto(await page.getByLabel("The exercise’s link").inputValue());
  await expect(page.locator(".exercise")).toContainText("Make it end with s(0).");
  await lazuli.press("Check my answer");
  await expect(page.locator(".exercise")).toContainText("Not yet");
  await lazuli.write(second("(-1 -2)").source.text);
  await lazuli.press("Check my answer");
  await expect(page.locator(".exercise")).toContainText("Right: the run ends with s(0)");
});

test("an exercise with only the fields of the first release opens, and is marked", async ({ lazuli, page }) => {
  const start = { ...second("(1)"), cautious: true };
  const solution = { ...second(), cautious: true };
  await lazuli.open({
    job: start,
    exercise: { task: "Mend it.", hint: "", start, solution, may_change: ["annotations"], result: "s(0)" },
  });
  await lazuli.press("Check my answer");
  await expect(page.locator(".exercise")).toContainText("Not yet");
  await lazuli.write(solution.source.text);
  await lazuli.press("Check my answer");
  await expect(page.locator(".exercise")).toContainText("Right");
});

test("a tutorial's examples share one engine, and can be edited, reset and opened", async ({ lazuli, page }) => {
  await page.goto("learn/tour.html#lazy-tail");
  const example = page.locator("#lazy-tail");
  const press = (name: string) => example.getByRole("button", { name, exact: true }).click();
  await expect(example.locator('[data-position="1.2"]')).toHaveAttribute("data-region", "lazy");
  await press("Program");
  await example.getByRole("textbox", { name: "Program" }).fill(second().source.text);
  await press("Finish");
  await expect(example.getByLabel("Result")).toHaveText("s(0)");
  await press("Reset");
  await expect(example.getByLabel("Result")).toHaveText("2nd(cons(0, from(s(0))))");

  await page.locator("#exercise").scrollIntoViewIfNeeded();
  await lazuli.press("Show a solution", "Check my answer");
  await expect(page.locator(".exercise")).toContainText("Right");
  expect(page.workers()).toHaveLength(1);

  await page.goto((await example.getByRole("link", { name: "Open in the playground" }).getAttribute("href")) ?? "");
  await expect(lazuli.node("1.2")).toHaveAttribute("data-region", "lazy");
});

const HALVES = `fmod HALVES is
  protecting NAT .
  ops half sign : Nat -> Nat .
  var N : Nat .
  eq half(0) = 0 .
  eq half(s s N) = s half(N) .
  eq sign(0) = 0 .
  eq sign(N) = 1 .
endfm`;

test("hints at a missing case and an overlap, with terms to watch, until they are mended", async ({ lazuli, page }) => {
  await lazuli.open({ job: jobOf(HALVES, "half(4)") });
  await page.getByText("Hints: 1 missing case, 1 overlap where order matters").click();
  await expect(page.locator(".hinted").first()).toHaveAttribute("title", /no equation applies to ‘half\(1\)’/);
  const hints = page.getByRole("list", { name: "Hints" }).getByRole("listitem");
  await hints.first().getByRole("button", { name: "Watch it" }).click();
  await expect(lazuli.result).toHaveText("half(1)");
  await expect(hints.last()).toContainText("sign(0) gives 0 by rule 3, and would give 1 by rule 4");
  await hints.last().getByRole("button", { name: "Watch the other way" }).click();
  await expect(lazuli.result).toHaveText("1");

  await lazuli.write(HALVES.replace("= 1 .", "= 1 [owise] ."));
  await expect(page.getByText("Hint: 1 missing case", { exact: true })).toBeVisible();
  await lazuli.write(HALVES.replace("= 1 .", "= one ."));
  await expect(page.getByRole("list", { name: "Problems" })).toBeVisible();
  await expect(page.locator(".hints, .hinted")).toHaveCount(0);
});

test("tells a proof in sentences, and folds its details", async ({ lazuli, page }) => {
  await lazuli.open({ job: jobOf(tutorialProgram("counting.maude"), "fact(3)"), view: { panel: "termination" } });
  const step = page.locator(".proof > li", { hasText: "fact: a number counts down" });
  await expect(step).toContainText("The integer N gets smaller");
  await expect(step.locator("pre")).toBeHidden();
  await step.getByText("Details").click();
  await expect(step.locator("pre")).toBeVisible();
});
