import type { Page } from "@playwright/test";
import { builtSite, correctedSite } from "./host";
import { test } from "./hosted";
import { expect, fixture, Playground } from "./playground";

test.use({ serviceWorkers: "allow" });

const stored = (page: Page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
const title = (page: Page) => page.getByRole("heading", { level: 1 });
const cacheCount = (page: Page) => page.evaluate(async () => (await caches.keys()).length);

for (const stripsHtml of [false, true]) {
  test(`the site works offline after one visit${stripsHtml ? ", where .html is stripped @slow" : ""}`, async ({
    lazuli,
    page,
    host,
  }) => {
    host.stripsHtml = stripsHtml;
    await page.goto(host.address("learn/tour.html"));
    await stored(page);
    expect(page.url()).toBe(host.address(stripsHtml ? "learn/tour" : "learn/tour.html"));
    expect(host.requests).not.toContain("assets/lazuli.wasm");
    host.down = true;
    await page.reload();
    await expect(title(page)).toHaveText("A first tour");
    await page.getByRole("link", { name: "Playground", exact: true }).click();
    await lazuli.press("Finish");
    await expect(lazuli.result).toHaveText("s(0)");
  });
}

test("a reload brings a correction, and other tabs keep their work and their scripts @slow", async ({
  lazuli,
  page,
  context,
  host,
}) => {
  test.slow();
  // The browser's own cache would hold the old release for an hour.
  host.headers = { "cache-control": "max-age=3600" };
  await page.goto(host.address());
  await stored(page);
  const working = new Playground(await context.newPage());
  await working.page.goto(host.address("learn/tour.html"));
  const example = working.page.locator("#second-element");
  await example.scrollIntoViewIfNeeded();
  await example.locator(working.term).fill("from(s(0))");
  const reader = await context.newPage();
  await reader.goto(host.address("learn/tour.html"));

  host.files = correctedSite();
  host.headers = { "cache-control": "no-store" };
  await reader.reload();
  await expect(title(reader)).toHaveText("A corrected tour");

  await lazuli.term.fill("from(0)");
  await expect(page.getByText("A new release of Lazuli is ready.")).toBeVisible();
  await Promise.all([page.waitForEvent("load"), lazuli.press("Reload")]);
  await expect(lazuli.term).toHaveValue("from(0)");
  await expect(page.locator("meta[name=release]")).toHaveAttribute("content", "0123456789ab");

  await expect(title(working.page)).toHaveText("A first tour");
  await expect(example.locator(working.term)).toHaveValue("from(s(0))");
  expect(await cacheCount(page)).toBe(2);
  // The editor's script is loaded only now, and the host has it no longer.
  await example.getByRole("button", { name: "Program" }).click();
  await expect(example.locator(working.editor)).toContainText("SECOND");

  await working.page.close();
  host.down = true;
  await reader.reload();
  await expect(title(reader)).toHaveText("A corrected tour");
  // Every page that was open at the update has now gone, which the worker notices at the next one.
  await reader.reload();
  await expect.poll(() => cacheCount(page)).toBe(1);
});

test("a release that is half uploaded is not stored", async ({ page, host }) => {
  host.files = correctedSite();
  host.files.set("learn/tour.html", builtSite().get("learn/tour.html") ?? "");
  await page.goto(host.address("docs/index.html"));
  const state = await page.evaluate(async () => {
    const { installing } = await navigator.serviceWorker.register("../service-worker.js");
    await new Promise((resolve) => installing?.addEventListener("statechange", resolve));
    return installing?.state;
  });
  expect(state).toBe("redundant");
});

test("readers of the first release get this one in two reloads, and lose nothing @slow", async ({
  page,
  context,
  host,
}) => {
  host.files = new Map([
    ["learn/tour.html", '<h1>The old tour</h1><input><script src="../assets/course.js"></script>'],
    ["assets/course.js", fixture("first-release-page.js")],
    ["service-worker.js", fixture("first-release-worker.js")],
  ]);
  await page.goto(host.address("learn/tour.html"));
  await stored(page);
  const working = await context.newPage();
  await working.goto(host.address("learn/tour.html#exercise"));
  await working.getByRole("textbox").fill("half an answer");
  const takenOver = working.evaluate(
    () =>
      new Promise((resolve) => navigator.serviceWorker.addEventListener("message", () => setTimeout(resolve, 1000))),
  );

  host.files = builtSite();
  await page.reload();
  await takenOver;
  await page.reload();
  await expect(title(page)).toHaveText("A first tour");
  await expect(working.getByRole("textbox")).toHaveValue("half an answer");
});
