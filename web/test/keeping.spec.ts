import { expect, fixture, fragmentOf, jobOf, Playground, second, test } from "./playground";

test("a shared link restores everything in a fresh profile", async ({ lazuli, page, context, browser }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lazuli.open();
  await lazuli.term.fill("2nd(from(s(0)))");
  await page.getByLabel("Strategy").selectOption("lazy");
  await lazuli.setOption("as 2");
  await lazuli.press("Step");
  await expect(lazuli.text).toHaveText("2nd(cons(1, from(2)))");
  await lazuli.press("Share");
  await expect(page.getByText("The link is on the clipboard")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());

  const other = new Playground(await browser.newPage());
  await other.page.goto(page.url());
  await expect(other.text).toHaveText("2nd(cons(1, from(2)))");
  await expect(other.page.getByLabel("Strategy")).toHaveValue("lazy");
  await other.page.close();
});

test("a link that is shared at once after Step holds that step", async ({ lazuli, page }) => {
  await lazuli.open();
  await expect(page.getByRole("progressbar")).toBeHidden();
  // Both clicks come before the engine can answer the first.
  const buttons = [await lazuli.button("Step").elementHandle(), await lazuli.button("Share").elementHandle()];
  await page.evaluate((all) => {
    for (const button of all) (button as HTMLElement).click();
  }, buttons);
  await expect(page).toHaveURL(/#v1=/);
  await page.reload();
  await expect(lazuli.text).toHaveText("2nd(cons(0, from(s(0))))");
});

test("links and drafts of format 1 still open", async ({ lazuli, page }) => {
  await page.goto(fixture("link-v1.txt").trim());
  await expect(lazuli.text).toHaveText(["2nd(cons(1, from(2)))", "2nd(cons(1, from(2)))"]);
  await expect(page.getByRole("heading", { name: "Derivation" })).toBeVisible();
  await page.evaluate((draft) => localStorage.setItem("lazuli.draft.1-2", draft), fixture("draft-v1.json"));
  await lazuli.press("File", "Drafts…");
  await lazuli.button(/^KEPT/).click();
  await expect(lazuli.result).toHaveText("b");
});

test("a damaged link, a newer one and a bomb each say so", async ({ lazuli, page }) => {
  await page.goto(fixture("link-v1.txt").slice(0, -20));
  await expect(page.getByRole("alert")).toContainText("cut off or damaged");
  await page.goto("#v2=abc");
  await expect(page.getByRole("alert")).toContainText("newer Lazuli");
  await page.goto(fragmentOf(Buffer.alloc(2 ** 27, " ")));
  await expect(page.getByRole("alert")).toContainText("more than the limit of 8 MB");
  await lazuli.press("Finish");
  await expect(lazuli.result).toHaveText("s(0)");
});

test("a draft survives a reload, a link, an example and another tab", async ({ lazuli, page, context }) => {
  await lazuli.open();
  await lazuli.write(`*** first tab\n${second().source.text}`);
  await page.reload();
  await expect(lazuli.editor).toContainText("first tab");

  const other = new Playground(await context.newPage());
  await other.open();
  await other.press("Continue it");
  await other.write(`*** second tab\n${second().source.text}`);
  await other.page.reload();
  await expect(other.editor).toContainText("second tab");
  await page.reload();
  await expect(lazuli.editor).toContainText("first tab");

  await lazuli.term.fill("from(0)");
  await lazuli.open({ job: second("(1)") });
  await lazuli.press("Return to it");
  await expect(lazuli.term).toHaveValue("from(0)");
  await lazuli.press("Examples");
  await page.getByRole("searchbox").fill("never be touched");
  await lazuli.button(/^A tail that/).click();
  await expect(lazuli.node("1.2")).toHaveAttribute("data-region", "lazy");
  await lazuli.press("File", "Drafts…");
  await expect(lazuli.button(/^SECOND/)).toHaveCount(2);
});

test("a reload keeps an exercise that was begun on a link, and a file that replaces a tab can be undone", async ({
  lazuli,
  page,
}) => {
  const library = (result: string) => `fmod LIB is sort S . ops a b c : -> S . eq a = ${result} . endfm`;
  const source = { text: "load lib\nfmod M is pr LIB . endfm", files: { "lib.maude": library("b") } };
  await lazuli.open({ job: jobOf("", "a", { source }), step: 1 });
  await lazuli.press("File", "Write an exercise…");
  await page.getByLabel("Task").fill("Reach c.");
  await page.reload();
  await expect(page.getByLabel("Task")).toHaveValue("Reach c.");
  await expect(lazuli.result).toHaveText("b");

  const file = { name: "lib.maude", mimeType: "text/plain", buffer: Buffer.from(library("c")) };
  await page.locator("[type=file]").setInputFiles(file);
  await expect(page.getByText("Replaced the text of lib.maude.")).toBeVisible();
  await lazuli.press("lib.maude");
  await expect(lazuli.editor).toContainText("eq a = c");
  await lazuli.press("Undo");
  await expect(lazuli.editor).toContainText("eq a = b");
});

test("an embedded stage runs in a frame", async ({ lazuli, page, context }) => {
  await lazuli.open({ job: second(), step: 1 });
  await lazuli.press("File", "Embed in a page…");
  const host = await context.newPage();
  await host.setContent(await page.getByRole("dialog").getByRole("textbox").inputValue());
  const frame = host.frameLocator("iframe");
  await expect(frame.locator('[data-position="1.2"]')).toHaveAttribute("data-region", "on-demand");
  await frame.getByRole("button", { name: "Finish" }).click();
  await expect(frame.getByLabel("Result")).toHaveText("s(0)");
});

test("a link of the first release runs the command that it meant, and a new one too", async ({ lazuli, page }) => {
  const text = `mod M is sort S . ops a b c d : -> S . eq a = b . rl c => d . endm
    search c =>* X:S .
    red a .
    red d .`;
  for (const [command, term] of [
    [undefined, "a"],
    [1, "a"],
    [2, "d"],
  ] as const) {
    await lazuli.open({ job: jobOf(text, undefined, { command }) });
    await expect(lazuli.text).toHaveText(term);
  }
  await lazuli.press("Share");
  await expect(page.getByText("The link is")).toBeVisible();
  await page.reload();
  await expect(lazuli.text).toHaveText("d");
});
