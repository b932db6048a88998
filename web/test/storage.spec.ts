import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { test } from "./hosted";
import { expect, fixture, type Playground } from "./playground";

const fill = (page: Page, area: "localStorage" | "sessionStorage") =>
  page.evaluate((name) => {
    window[name].clear();
    for (let size = 1 << 22; size > 0; size >>= 1) {
      try {
        for (;;) window[name].setItem(`filler ${window[name].length}`, "x".repeat(size));
      } catch {
        // The next size is smaller.
      }
    }
  }, area);

const draftsOf = (lazuli: Playground) => lazuli.page.getByRole("dialog").locator(".draft .entry");

async function termsOfDrafts(lazuli: Playground): Promise<string[]> {
  const terms = await draftsOf(lazuli).locator("code").allTextContents();
  return terms.toSorted();
}

test("with the storage full, an edit survives a reload, and is stored once there is room @slow", async ({
  lazuli,
  page,
}) => {
  await lazuli.open();
  await fill(page, "localStorage");
  await lazuli.term.fill("from(0)");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await page.reload();
  await expect(lazuli.term).toHaveValue("from(0)");
  await lazuli.press("File", "Drafts…");
  await expect(draftsOf(lazuli)).toContainText("only until this tab is closed");
  await lazuli.press("Close");

  await fill(page, "sessionStorage");
  await lazuli.term.fill("from(s(0))");
  await page.waitForFunction(() => history.state?.snapshot.job.term === "from(s(0))");
  await page.reload();
  await expect(lazuli.term).toHaveValue("from(s(0))");

  await page.evaluate(() => localStorage.clear());
  await lazuli.press("Step");
  await expect.poll(() => page.evaluate(() => Object.values(localStorage).join())).toContain("from(s(0))");
});

test("two sites on one origin keep their drafts apart, and both have those of the first release", async ({
  lazuli,
  page,
  host,
}) => {
  await page.goto(host.address("docs/index.html"));
  await page.evaluate((draft) => {
    localStorage.setItem("lazuli.draft.1-2", draft);
    sessionStorage.setItem("lazuli.tab", draft);
  }, fixture("draft-v1.json"));
  await page.goto(host.address("", "this-year"));
  await expect(lazuli.result).toHaveText("b");
  await lazuli.term.fill("b");

  await page.goto(host.address("", "last-year"));
  await expect(lazuli.term).toHaveValue("2nd(from(0))");
  await lazuli.term.fill("from(0)");
  await page.reload();
  await lazuli.press("File", "Drafts…");
  await expect.poll(() => termsOfDrafts(lazuli)).toEqual(["a", "from(0)"]);

  await page.goto(host.address("", "this-year"));
  await expect(lazuli.term).toHaveValue("b");
  await lazuli.press("File", "Drafts…");
  await expect(draftsOf(lazuli).locator("code")).toHaveText(["b"]);
});

test("the first draft asks for persistent storage, and the dialog says what came of it", async ({ lazuli, page }) => {
  await page.addInitScript(`
    window.asked = 0;
    navigator.storage.persisted = async () => asked > 1;
    navigator.storage.persist = async () => ++asked > 1;
  `);
  await lazuli.open();
  await lazuli.term.fill("from(0)");
  await expect.poll(() => page.evaluate("asked")).toBe(1);
  await lazuli.press("File", "Drafts…");
  await expect(page.getByRole("dialog")).toContainText("seven days");
  await lazuli.press("Ask it to keep them");
  await expect(page.getByRole("dialog")).toContainText("has agreed to keep the drafts");
});

test("all drafts go to a file and come back, and replace none", async ({ lazuli, page }) => {
  await lazuli.open();
  await page.evaluate((draft) => localStorage.setItem("lazuli.draft.1-2", draft), fixture("draft-v1.json"));
  await lazuli.term.fill("from(0)");
  await page.reload();
  await lazuli.press("File", "Drafts…");
  const [download] = await Promise.all([page.waitForEvent("download"), lazuli.press("Save all to a file")]);
  const backup = readFileSync(await download.path());
  await lazuli.press("Close");

  await page.evaluate(() => localStorage.removeItem("lazuli.draft.1-2"));
  await lazuli.term.fill("from(s(0))");
  await page.reload();
  await lazuli.press("File", "Drafts…");
  const dialog = page.getByRole("dialog");
  const restore = (buffer: Buffer) =>
    dialog.locator("input[type=file]").setInputFiles({ name: "drafts.json", mimeType: "application/json", buffer });
  await restore(backup);
  await expect(dialog.getByRole("status")).toHaveText("Restored 2 drafts.");
  await restore(backup);
  await expect(dialog.getByRole("status")).toHaveText("Restored 0 drafts. Already here: 2.");
  await restore(backup.subarray(0, 100));
  await expect(dialog.getByRole("status")).toContainText("not a file of drafts");
  expect(await termsOfDrafts(lazuli)).toEqual(["a", "from(0)", "from(s(0))"]);
});
