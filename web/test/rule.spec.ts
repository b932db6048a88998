// The rule in view, and conditions in their place.
import type { Locator } from "@playwright/test";
import { expect, jobOf, second, test } from "./playground";
import { MIRROR, SORTING } from "./programs";

const colourOf = (text: Locator) => text.evaluate((node) => getComputedStyle(node).color);

test.use({ reducedMotion: "reduce" });

test("a variable has one colour and its name in the rule, the redex and the contractum", async ({ lazuli, page }) => {
  await lazuli.open({ job: second(), step: 2 });
  await expect(lazuli.rule).toContainText("from(X) = cons(X, from(s(X)))");
  await expect(lazuli.rule).toContainText("X = s(0) used twice");
  const colour = await colourOf(lazuli.rule.locator("var").first());
  for (const copy of ["1.2.1", "1.2.2.1.1"]) {
    await expect(lazuli.node(copy).locator("rect")).toHaveCSS("stroke", colour);
  }
  await expect(page.locator(".tag")).toHaveText(["X", "X"]);

  await lazuli.press("Before");
  await expect(lazuli.text).toHaveText("2nd(cons(0, from(s(0))))");
  await expect(lazuli.node("1.2.1").locator("rect")).toHaveCSS("stroke", colour);
  await expect(page.locator(".tag")).toHaveText(["X"]);

  await lazuli.press("Step");
  await expect(lazuli.rule).toContainText("X = 0 dropped");
  await lazuli.press("Before");
  await expect(page.locator(".tag.dropped")).toHaveText(["X", "Z"]);

  await expect(page.locator(".edge.on-demand .index")).toHaveText(["-2", "-2"]);
  await page.keyboard.press("i");
  await expect(page.locator(".index")).toHaveCount(0);
});

test("the left side is laid over the redex, while the page already describes the new term", async ({
  lazuli,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await lazuli.open({ job: second() });
  const laid = await page.evaluateHandle(() => ({
    labels: new Promise((resolve) => {
      const look = () => {
        const pattern = document.querySelector(".tree .pattern");
        if (pattern) resolve([pattern.textContent, document.querySelector('[data-position="1"]')?.textContent]);
      };
      new MutationObserver(look).observe(document.body, { subtree: true, childList: true });
    }),
  }));
  await lazuli.press("Step");
  expect(await laid.evaluate(({ labels }) => labels)).toEqual(["fromX", "cons"]);
  await expect(page.locator(".node")).toHaveCount(6);
  await expect(page.locator(".tree .pattern")).toHaveCount(0);
});

test("a demand is marked in the pattern and in the tree", async ({ lazuli, page }) => {
  await lazuli.open({ job: second(), step: 2 });
  await expect(lazuli.rule.locator(".other-rule mark").first()).toContainText("cons");
  await lazuli.press("Every event");
  const marked = lazuli.rule.locator(".statement mark.paint-demand");
  await lazuli.stepUntil("ArrowLeft", marked);
  await expect(marked.first()).toContainText("cons");
  await expect(lazuli.node("1.2")).toHaveClass(/paint-demand/);
  await expect(page.locator(".tag.paint-demand")).toHaveText("cons ?");
});

test("a condition is an inset beside the term, and can be stepped over", async ({ lazuli, page }) => {
  await lazuli.open({ job: jobOf(SORTING), step: 8 });
  await expect(lazuli.node("root")).toHaveText("put");
  await expect(lazuli.node("condition-1/root")).toHaveText("false");
  await expect(page.locator(".inset")).toContainText("3 <= 1");
  await expect(lazuli.rule.locator(".condition.lit")).toHaveText("N <= M");
  const svg = String(await lazuli.download("Tree as SVG"));
  expect(svg).toContain("3 &lt;= 1");
  expect(svg).toContain(">M</text>");

  await lazuli.press("Skip the condition");
  await expect(lazuli.text).toHaveText("1 : put(3, 2 : nil)");
  await lazuli.setOption("Step over conditions");
  await lazuli.press("Step");
  await expect(lazuli.text).toHaveText("1 : 2 : put(3, nil)");
  await lazuli.press("Back");
  await expect(lazuli.text).toHaveText("1 : put(3, 2 : nil)");
  await expect(page.locator(".inset")).toHaveCount(0);
});

test("the elements of a list stand in one row", async ({ lazuli, page }) => {
  await lazuli.open({ job: jobOf(MIRROR), step: 2 });
  await expect(lazuli.node("root")).toHaveText("list");
  await expect(page.locator('[role=treeitem][aria-level="2"]')).toHaveCount(3);
  await expect(page.locator(".tray")).toHaveCount(1);
});
