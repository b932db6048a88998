// The first minutes with a program of one's own.
import { expect, jobOf, test } from "./playground";
import { DOUBLING, MIRROR, SORTING } from "./programs";

test.use({ reducedMotion: "reduce" });

test("a term that was not typed follows the commands, and a typed one stays", async ({ lazuli, page }) => {
  const [module = "", command = ""] = DOUBLING.split(/(?=red )/);
  await lazuli.open();
  await lazuli.write(module);
  await expect(page.locator(".failure")).toContainText("2nd(from(0)) is not a term of this program");
  await page.keyboard.insertText(command);
  await expect(lazuli.text).toHaveText("double(s(z))");

  await lazuli.term.fill("red double(z) .");
  await lazuli.write(DOUBLING.replace("red double(s(z))", "red s(z)"));
  await lazuli.press("Finish");
  await expect(lazuli.result).toHaveText("z");

  await lazuli.write(SORTING);
  await expect(lazuli.term).toHaveValue("sorted(3 : 1 : 2 : nil)");

  await lazuli.press("File", "New");
  await expect(lazuli.editor).toHaveText(/^fmod NEW is\s*endfm$/);
  await expect(page.locator(".failure")).toContainText("There is no term to evaluate yet");
});

test("an edit that leaves the run the same keeps the step", async ({ lazuli, page }) => {
  await lazuli.open({ job: jobOf(SORTING), step: 10 });
  await lazuli.editor.press("ControlOrMeta+Home");
  await page.keyboard.insertText("**\n");
  await expect(page.getByLabel("Problems")).toBeVisible();
  await lazuli.editor.press("ControlOrMeta+Home");
  await page.keyboard.insertText("*");
  await lazuli.press("Step");
  await expect(page.getByLabel("Timeline")).toHaveValue("11");

  await lazuli.write(SORTING.replace("N <= M", "N < M"));
  await expect(lazuli.text).toHaveText("sorted(3 : 1 : 2 : nil)");
});

test("Run all lists every answer, and unrelated files run in their own tabs", async ({ lazuli, page }) => {
  const file = (name: string, text: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await lazuli.open();
  await page.locator("[type=file]").setInputFiles([file("mirror.maude", MIRROR), file("doubling.maude", DOUBLING)]);
  await expect(lazuli.term).toHaveValue("mirror(1 2 3)");
  await lazuli.press("Run all");
  const results = page.getByRole("region", { name: "Results" });
  await expect(results.locator(".answer")).toHaveText(["3 2 1", "8 7"]);
  await results.getByRole("button", { name: /mirror\(7 8\)/ }).click();
  await expect(lazuli.text).toHaveText("mirror(7 8)");

  await lazuli.press("doubling.maude", "Finish");
  await expect(lazuli.result).toHaveText("s(s(z))");
  await lazuli.press("mirror.maude");
  await expect(lazuli.term).toHaveValue("mirror(7 8)");

  // Both blocks are called %A, and only the second has an error.
  await lazuli.write(
    "mod! A { [S] ops a b : -> S }\nopen A . eq a = b . red a . close\nopen A . eq a = oops . red a . close",
  );
  await lazuli.press("Run all");
  await expect(results.locator(".answer")).toHaveText(["b", "a"]);
  await expect(results.getByRole("listitem").filter({ hasText: "Computed without line 3" })).toHaveCount(1);
});
