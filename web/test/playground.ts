import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { deflateSync } from "node:zlib";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import type { Job } from "../src/engine/protocol";
import type { Snapshot } from "../src/keep/snapshot";

export { expect };

export const tutorialProgram = (name: string) =>
  readFileSync(new URL(`../../tutorials/programs/${name}`, import.meta.url), "utf8");
export const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

/** Makes a fragment as docs/links.md says, without the page's own code. */
export const fragmentOf = (json: string | Buffer) => `#v1=${deflateSync(json).toString("base64url")}`;

export const peano = (n: number) => `${"s(".repeat(n)}0${")".repeat(n)}`;

export function jobOf(text: string, term?: string, more: Partial<Job> = {}): Job {
  return { source: { text }, term, strategy: "on-demand", ...more };
}

/** `2nd(from(0))`, with this annotation on `cons`. */
export function second(annotation = "(1 -2)", more: Partial<Job> = {}): Job {
  return jobOf(tutorialProgram("second.obj").replace("(1 -2)", annotation), "2nd(from(0))", more);
}

/** The playground, by the names that its users see. */
export class Playground {
  constructor(readonly page: Page) {}

  get term() {
    return this.page.getByRole("textbox", { name: "Term" });
  }
  get result() {
    return this.page.getByLabel("Result", { exact: true });
  }
  get editor() {
    return this.page.getByRole("textbox", { name: "Program" });
  }
  get text() {
    return this.page.getByLabel("The tree as text");
  }
  get rule() {
    return this.page.getByLabel("Rule", { exact: true });
  }
  get narration() {
    return this.page.locator(".narration");
  }

  button(name: string | RegExp) {
    return this.page.getByRole("button", { name, exact: true });
  }

  node(position: string) {
    return this.page.locator(`[data-position="${position}"]`);
  }

  /** Opens the page, and waits for its first tree. */
  async open(snapshot?: Snapshot): Promise<void> {
    await this.page.goto(snapshot ? fragmentOf(JSON.stringify(snapshot)) : "");
    await expect(this.node("root").first()).toBeVisible();
  }

  async press(...names: string[]): Promise<void> {
    for (const name of names) await this.button(name).click();
  }

  /** Presses a key for one step after another, until the page has what is wanted. */
  async stepUntil(key: "ArrowRight" | "ArrowLeft", wanted: Locator): Promise<void> {
    const count = this.page.locator(".count");
    while ((await wanted.count()) === 0) {
      const place = await count.innerText();
      await this.page.keyboard.press(key);
      await expect(count).toHaveText(new RegExp(`^(?!${place.split(" ")[0]} )\\d+ /`));
    }
  }

  async write(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async setOption(label: string): Promise<void> {
    await this.press("Options");
    await this.page.getByLabel(label).check();
    await this.page.keyboard.press("Escape");
  }

  /** Picks an item of the File menu, and gives what it downloads. */
  async download(item: string): Promise<Buffer> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press("File", item)]);
    return readFile(await download.path());
  }
}

/** Every test also fails on an uncaught error or a breach of the Content-Security-Policy. */
export const test = base.extend<{ lazuli: Playground }>({
  lazuli: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    await use(new Playground(page));
    expect(faults).toEqual([]);
  },
});
