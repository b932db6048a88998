// The stage in a hall, on a zoomed projector and on a phone.
import type { Locator } from "@playwright/test";
import { expect, fragmentOf, jobOf, test } from "./playground";
import { SORTING } from "./programs";

test.use({ reducedMotion: "reduce" });

async function expectWhollyInView(...parts: Locator[]): Promise<void> {
  for (const part of parts) await expect(part).toBeInViewport({ ratio: 0.99 });
}

const typeSize = (text: Locator) => text.evaluate((node) => Number.parseFloat(getComputedStyle(node).fontSize));

test("Present has large type, and a clicker steps", async ({ lazuli, page }) => {
  await lazuli.open({ job: jobOf(SORTING) });
  await lazuli.press("Present");
  await expect(lazuli.editor).toBeHidden();
  for (const key of ["PageDown", "PageDown", "PageUp"]) await page.keyboard.press(key);
  await expect(lazuli.text).toHaveText("put(3, sorted(1 : 2 : nil))");
  const usual = await typeSize(lazuli.narration);
  expect(usual).toBeGreaterThan(24);
  await lazuli.press("Larger type");
  await expect.poll(() => typeSize(lazuli.narration)).toBeGreaterThan(usual);
  await expectWhollyInView(lazuli.rule, lazuli.narration, lazuli.node("root"));
  await page.keyboard.press("Escape");
  await expect(lazuli.editor).toBeVisible();
});

test("all is in view at 1280×720 and 150% zoom", async ({ lazuli, page }) => {
  await page.setViewportSize({ width: 853, height: 480 });
  await lazuli.open({ job: jobOf(SORTING), step: 8 });
  const nodes = [lazuli.node("root"), lazuli.node("condition-1/root")];
  await expectWhollyInView(lazuli.button("Share"), lazuli.button("Step"), lazuli.rule, lazuli.narration, ...nodes);
});

for (const address of ["index.html", "embed.html"]) {
  test(`a phone shows the sentence, the inspector and a verdict in ${address}`, async ({ lazuli, page }) => {
    await page.setViewportSize({ width: 375, height: 667 });
    await page.goto(address + fragmentOf(JSON.stringify({ job: jobOf(SORTING), step: 8 })));
    await expectWhollyInView(lazuli.rule, lazuli.narration, lazuli.button("Step"));
    await lazuli.node("root").click();
    const inspector = page.getByLabel("Selected node");
    await expect(inspector.locator(".scroller")).toHaveAttribute("data-more-below");
    await expectWhollyInView(inspector, lazuli.narration, lazuli.button("Step"));

    await page.goto(address + fragmentOf(JSON.stringify({ job: jobOf(SORTING), view: { predict: true } })));
    await expect(lazuli.narration).toContainText("Which node");
    await lazuli.node("1").click();
    await expect(lazuli.narration).toContainText("Not that one");
    await expectWhollyInView(lazuli.narration);
    expect(await page.evaluate(() => scrollY)).toBe(0);
  });
}
