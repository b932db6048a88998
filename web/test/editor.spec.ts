import { expect, jobOf, second, test, tutorialProgram } from "./playground";

const SECOND = tutorialProgram("second.obj");

test("underlines errors, and applies their fixes", async ({ lazuli, page }) => {
  await lazuli.open();
  await lazuli.write(SECOND.replace("= cons(X, from", "= cons(X, form"));
  await expect(page.locator(".cm-lintRange-error")).toHaveText("form");
  const problems = page.getByLabel("Problems");
  await expect(problems).toContainText("Line 12:");
  await problems.getByRole("button", { name: /from/ }).click();
  await expect(problems).toBeHidden();

  await lazuli.term.fill("2nd(frm(0))");
  await expect(lazuli.term).toHaveAttribute("aria-invalid", "true");
  await page.locator(".failure").getByRole("button", { name: /from/ }).click();
  await expect(lazuli.term).toHaveValue("2nd(from(0))");
});

test("completes names, shows declarations, and lets Tab out", async ({ lazuli, page }) => {
  await lazuli.open();
  await page.locator(".cm-line", { hasText: "op cons" }).hover({ position: { x: 55, y: 10 } });
  await expect(page.locator(".declaration")).toContainText("cons : Nat LNat -> LNat");
  await lazuli.editor.press("ControlOrMeta+End");
  await page.keyboard.type("red fr");
  await page.getByRole("option", { name: /^from/ }).click();
  await expect(lazuli.editor).toContainText("red from");
  await page.keyboard.press("Tab");
  await expect(lazuli.editor).not.toBeFocused();
});

test("runs each command from its line", async ({ lazuli, page }) => {
  await lazuli.open();
  await lazuli.write(`${SECOND}red 2nd(from(s(0))) .\nred 2nd(cons(0, cons(0, nil))) .`);
  await expect(lazuli.term).toHaveValue("2nd(from(s(0)))");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(lazuli.result).toHaveText("0");
  await page.getByTitle("Run command 1").click();
  await expect(lazuli.result).toHaveText("s(s(0))");
});

test("opens several files in any encoding, takes dropped ones, and downloads", async ({ lazuli, page }) => {
  await lazuli.open();
  const main = "\ufeff*** café\r\nload second\r\nred 2nd(from(s(0))) .";
  await page.locator("[type=file]").setInputFiles([
    { name: "second.obj", mimeType: "text/plain", buffer: Buffer.from(`*** naïve\n${SECOND}`, "latin1") },
    { name: "main.obj", mimeType: "text/plain", buffer: Buffer.from(main, "utf16le") },
  ]);
  await expect(lazuli.editor).toContainText("café");
  await lazuli.press("Finish");
  await expect(lazuli.result).toHaveText("s(s(0))");
  await lazuli.press("second.obj");
  expect(String(await lazuli.download("Download the program"))).toBe(`*** naïve\n${SECOND}`);

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["fmod M is pr NAT . endfm\nred 6 * 7 ."], "answer.maude"));
    return transfer;
  });
  await lazuli.editor.dispatchEvent("drop", { dataTransfer });
  await expect(lazuli.term).toHaveValue("6 * 7");
});

test("a user's text stays text in the page and in every export", async ({ lazuli, page }) => {
  const name = "<img/src=x>&\\input$%#^~";
  await lazuli.open({ job: jobOf(`obj M is sort S . ops a ${name} : -> S . eq a = ${name} . endo`, "a"), step: 1 });
  await expect(lazuli.result).toHaveText(name);
  await expect(page.locator("main img")).toHaveCount(0);
  expect(String(await lazuli.download("Tree as SVG"))).toContain("&lt;img/src=x&gt;&amp;");
  for (const item of ["Tree as TikZ", "Derivation as LaTeX"]) {
    const tex = String(await lazuli.download(item));
    expect(tex).toContain("{\\symbol{92}}in");
    expect(tex).not.toContain("\\in");
  }
});

test("exports the tree and the derivation", async ({ lazuli }) => {
  await lazuli.open({ job: second(), step: 1 });
  expect((await lazuli.download("Tree as PNG")).subarray(1, 4).toString()).toBe("PNG");
  expect(String(await lazuli.download("Derivation as text"))).toContain("→ s(0)   [rule 2nd at root]");
  expect(JSON.parse(String(await lazuli.download("Derivation as JSON")))).toMatchObject({
    term: "2nd(from(0))",
    complete: true,
    trace: [{ position: "1" }, { position: "1.2" }, { position: "root", term: "s(0)" }],
  });
});
