import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Locator } from "@playwright/test";
import { builtSite, isEngine } from "./host";
import { test } from "./hosted";
import { expect, fragmentOf, second } from "./playground";

/** Each drawn node, with what the engine says of it. */
const drawn = (within: Locator) =>
  within
    .locator("[data-position]")
    .evaluateAll((nodes) => nodes.map((node) => `${node.dataset.position} ${node.dataset.region} ${node.textContent}`));

test("the starter is drawn before the engine has come, and a press of Step is kept", async ({ lazuli, page, host }) => {
  const sendTheRest = host.holdEngine();
  await page.goto(host.address());
  await expect(lazuli.text).toHaveText("2nd(from(0))");
  await expect(page.getByLabel("Strategy", { exact: true })).toHaveValue("on-demand");
  const bar = page.getByRole("progressbar", { name: "Loading the engine" });
  await expect(bar).toHaveAttribute("aria-valuenow", /^(49|50)$/);
  await lazuli.press("Step", "Step");
  sendTheRest();
  await expect(lazuli.text).toHaveText("2nd(cons(0, cons(s(0), from(s(s(0))))))");
  await expect(bar).toBeHidden();
});

test("every example of every tutorial is drawn without the engine @slow", async ({ page, host }) => {
  test.slow();
  await page.route("**/worker-*.js", () => undefined);
  // A window this high has all of a page's stages in view.
  await page.setViewportSize({ width: 1000, height: 12_000 });
  const tutorials = [...host.files].filter(
    ([path, file]) => path.endsWith(".html") && file.includes('class="book-stage"'),
  );
  expect(tutorials.length).toBeGreaterThan(20);
  for (const [path] of tutorials) {
    await page.goto(host.address(path));
    const drawing = page.locator('[data-position="root"], [data-state]');
    // An exercise with a search must wait, since its search need not end.
    const stages = page.locator(`.book-stage:not(.book-exercise [data-example*='"term":"search '])`);
    await expect(stages.filter({ hasNot: drawing }), path).toHaveCount(0);
  }
});

test("a recorded frame is the engine's own", async ({ page, host }) => {
  const sendTheRest = host.holdEngine();
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(host.address("learn/flags.html#alpuente-6"));
  const example = page.locator("#alpuente-6");
  await expect(example.locator('[data-position="root"]')).toBeVisible();
  const recorded = await drawn(example);
  const narration = await example.locator(".narration").innerText();
  sendTheRest();
  await example.getByRole("button", { name: "Back", exact: true }).click();
  await expect(example.locator(".narration")).not.toHaveText(narration);
  await example.getByRole("button", { name: "Reset", exact: true }).click();
  await expect(example.locator(".narration")).toHaveText(narration);
  await expect.poll(() => drawn(example)).toEqual(recorded);
});

test("a failed download says so, and an engine packed with gzip runs", async ({ lazuli, page, host }) => {
  const engine = [...host.files.keys()].find(isEngine) ?? "";
  host.files.set(engine, "<p>Log in to use this network.</p>");
  await page.goto(host.address(fragmentOf(JSON.stringify({ job: second("(1 -2)", { term: "2nd(from(s(0)))" }) }))));
  await expect(page.locator(".failure")).toContainText("The engine could not be loaded");
  host.files.set(engine, gzipSync(host.files.get("assets/lazuli.wasm") ?? "", { level: 1 }));
  await lazuli.press("Try again", "Finish");
  await expect(lazuli.result).toHaveText("s(s(0))");
});

test("the engine works at its documented addresses", async ({ page, host }) => {
  const manual = readFileSync(new URL("../../docs/interfaces.md", import.meta.url), "utf8");
  const example = /```js\n(await import.*?)```/s.exec(manual)?.[1];
  const text = JSON.stringify(second().source.text);
  host.files.set(
    "own.html",
    `<script type="module">const text = ${text};\n${example}\ndocument.title = progress.outcome.result;</script>`,
  );
  await page.goto(host.address("own.html"));
  await expect(page).toHaveTitle("s(0)");
});

test("the site has the notices of what it bundles", () => {
  const site = builtSite();
  expect(String(site.get("LICENSE.txt"))).toContain("The Lazuli authors");
  for (const piece of ["The Go Authors", "safejs", "@codemirror/view", "preact", "d3-zoom", "dagre", "xz-embedded"]) {
    expect(String(site.get("NOTICES.txt"))).toContain(piece);
  }
});
