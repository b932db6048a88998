// What the oldest supported browsers lack is taken away here. test/cross runs the real WebKit and Firefox.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { builtSite, DIST } from "./host";
import { test } from "./hosted";
import { expect, fragmentOf, jobOf, second } from "./playground";

test("the styles need neither light-dark() nor nesting", () => {
  const code = [...builtSite()].filter(([path]) => /\.(css|js)$/.test(path));
  expect(code.length).toBeGreaterThan(5);
  for (const [path, content] of code) {
    expect(content.includes("light-dark("), path).toBe(false);
    if (path.endsWith(".css")) expect(content.includes("&"), path).toBe(false);
  }
});

test("the colours follow the system, and then the user's choice", async ({ lazuli, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await lazuli.open();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(13, 17, 32)");
  await lazuli.press("Light or dark");
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(245, 246, 250)");
  await page.emulateMedia({ colorScheme: "light" });
  await lazuli.press("Light or dark");
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(13, 17, 32)");
});

test("Finish, the menus and Share work without AbortSignal.any, popovers and ClipboardItem", async ({
  lazuli,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.addInitScript(`
    delete AbortSignal.any;
    delete window.ClipboardItem;
    for (const name of ["popover", "showPopover", "hidePopover", "togglePopover"]) delete HTMLElement.prototype[name];
    // Chromium would otherwise open its own popover as well.
    addEventListener("click", (event) => event.target.closest("[popovertarget]") && event.preventDefault());
  `);
  const text =
    "fmod M is pr NAT . op down : Nat -> Nat . var N : Nat . eq down(s N) = down(N) . eq down(0) = 7 . endfm";
  await lazuli.open({ job: jobOf(text, "down(30000)") });
  await lazuli.press("Finish");
  await expect(lazuli.result).toHaveText("7");
  await lazuli.press("Share");
  await expect(page.getByText("The link is on the clipboard")).toBeVisible();
  await lazuli.press("File", "Drafts…");
  await expect(page.getByRole("dialog", { name: "Drafts" })).toBeVisible();
});

test("Share asks for the clipboard within the click, as Safari requires", async ({ lazuli, page }) => {
  await page.addInitScript(`
    navigator.clipboard.writeText = () => Promise.reject(new Error("too late"));
    navigator.clipboard.write = async ([item]) => {
      if (window.event?.type !== "click") throw new Error("too late");
      window.copied = await (await item.getType("text/plain")).text();
    };
  `);
  await lazuli.open();
  await lazuli.press("Share");
  await expect(page.getByText("The link is on the clipboard")).toBeVisible();
  expect(await page.evaluate("copied")).toBe(page.url());
});

test("an older browser is told so, and can still read the course", async ({ lazuli, page }) => {
  await page.addInitScript("delete window.CompressionStream");
  await page.goto("");
  await expect(page.getByRole("alert")).toContainText("Safari 16.4, Chrome 111, Firefox 115");
  await expect(lazuli.button("Step")).toHaveCount(0);
  await page.goto("learn/tour.html");
  await expect(page.getByRole("alert")).toContainText("too old");
  await expect(page.locator("#second-element")).toContainText("Ends with s(0) after 3 rewrites.");
});

test("a page that is opened from disk says why it cannot run", async ({ page }) => {
  for (const file of ["index.html", "learn/tour.html"]) {
    await page.goto(pathToFileURL(join(DIST, file)).href);
    await expect(page.getByRole("alert")).toContainText("cannot run from a file on disk");
  }
});

const manual = (name: string) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), "utf8");

test("an embed runs in the documented sandbox, and says why in a stricter one", async ({ page, host }) => {
  const documented = /sandbox="([^"]+)"/.exec(manual("links.md"))?.[1];
  const embed = host.address(`embed.html${fragmentOf(JSON.stringify({ job: second() }))}`);
  const frame = (id: string, sandbox?: string) =>
    `<iframe id="${id}" sandbox="${sandbox}" src="${embed}" width="900" height="560"></iframe>`;
  host.files.set("platform.html", frame("open", documented) + frame("strict", "allow-scripts") + frame("still", ""));
  await page.goto(host.address("platform.html"));
  await page.frameLocator("#open").getByRole("button", { name: "Finish" }).click();
  await expect(page.frameLocator("#open").getByLabel("Result")).toHaveText("s(0)");
  await expect(page.frameLocator("#strict").getByRole("alert")).toContainText("allow-same-origin");
  expect(await page.frameLocator("#still").locator("body").innerText()).toContain("allow-scripts");
});

test("the server policy of the manual allows the engine and a PNG", async ({ lazuli, page, host }) => {
  const policy = /^Content-Security-Policy: (.*)$/m.exec(manual("hosting.md"))?.[1] ?? "default-src 'none'";
  host.headers = { "content-security-policy": policy };
  await page.goto(host.address());
  await lazuli.press("Finish");
  await expect(lazuli.result).toHaveText("s(0)");
  await lazuli.press("File");
  const [download] = await Promise.all([page.waitForEvent("download"), lazuli.button(/PNG/).click()]);
  expect(String(readFileSync(await download.path()).subarray(1, 4))).toBe("PNG");
});
