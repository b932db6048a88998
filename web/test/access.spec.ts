import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect, second, test } from "./playground";

async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`)).toEqual([]);
}

for (const colorScheme of ["light", "dark"] as const) {
  const tag = colorScheme === "dark" ? " @slow" : "";
  test(`axe finds nothing serious in the ${colorScheme} theme${tag}`, async ({ lazuli, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await lazuli.open({ job: second("(1)"), step: 1, view: { panel: "guarantees" } });
    await lazuli.press("Run all");
    await lazuli.node("1.2").click();
    await expect(page.getByText("Nothing is promised", { exact: true })).toBeVisible();
    await expectAccessible(page);
    await lazuli.press("Derivation", "Compare", "Options");
    await expectAccessible(page);
    await lazuli.press("Examples");
    await page.getByRole("searchbox").fill("second");
    await expect(page.locator(".cards").first()).toBeVisible();
    await expectAccessible(page);
  });
}

test("the chosen theme lasts", async ({ lazuli, page }) => {
  await lazuli.open();
  await lazuli.press("Light or dark");
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});

test("the keyboard alone selects a node and edits its edge", async ({ lazuli, page }) => {
  await lazuli.open({ job: second(), step: 1 });
  await page.getByRole("tree").focus();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight"]) await page.keyboard.press(key);
  await expect(lazuli.node("1.2")).toHaveAttribute("data-selected");
  await lazuli.button("positive").press("Enter");
  await expect(lazuli.editor).toContainText("(1 2)");
  await page.keyboard.press("Control+z");
  await expect(lazuli.editor).toContainText("(1 -2)");
});

test("zooms and fits", async ({ lazuli, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lazuli.open();
  await lazuli.press("Fit");
  const width = async () => Math.round((await lazuli.node("root").boundingBox())?.width ?? 0);
  const fitted = await width();
  await page.keyboard.press("-");
  await expect.poll(width).toBeLessThan(fitted);
  await expect(lazuli.button("Follow")).toHaveAttribute("aria-pressed", "false");
  await lazuli.press("Fit");
  await expect.poll(width).toBe(fitted);
});

test("fits a phone", async ({ lazuli, page }) => {
  await page.setViewportSize({ width: 375, height: 720 });
  await lazuli.open();
  await expect(lazuli.button("Step")).toBeInViewport();
  await lazuli.press("Finish");
  await expect(lazuli.result).toHaveText("s(0)");
  await lazuli.press("Compare", "Strategies");
  await expect(page.getByLabel("Against")).toBeVisible();
  await expect(lazuli.result).toHaveText("s(0)");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});
