import { writeFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { Host } from "../host";
import { type Driver, startFirefox, startWebKit } from "./drivers";

/** WebDriver's name for the field that identifies an element, and its code for the Control key. */
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
const CONTROL = "\uE009";

/** Runs in the page: the first element in view below `within` whose accessible name is `name`. */
const FIND = `
  const [name, within] = arguments;
  const namesOf = (element) => [
    element.getAttribute("aria-label"),
    document.getElementById(element.getAttribute("aria-labelledby"))?.textContent,
    element.labels?.[0]?.textContent,
    element.matches("button, a") ? element.textContent : undefined,
  ];
  const found = [...document.querySelectorAll(within + " *")].find(
    (element) => namesOf(element).some((own) => own?.trim() === name) && element.getClientRects().length > 0,
  );
`;

/** A browser's one tab. Its clicks and keys are real ones, which the clipboard requires. */
export class Tab {
  constructor(private readonly driver: Driver) {}

  async open(address: string): Promise<void> {
    await this.driver.send("Navigate", { url: "about:blank" });
    await this.driver.send("Navigate", { url: address });
  }

  /** WebDriver's own reload is a forced one in Firefox, which goes past the service worker. */
  async reload(): Promise<void> {
    await this.run("document.documentElement.dataset.old = ''; setTimeout(() => location.reload());");
    // A script that is sent while the page is being replaced may fail.
    const isNew = () => this.run("return !('old' in document.documentElement.dataset)").catch(() => false);
    await expect.poll(isNew).toBe(true);
  }

  /** Runs the body of a function in the page. */
  run(script: string, ...args: unknown[]): Promise<unknown> {
    return this.driver.send("ExecuteScript", { script, args });
  }

  /** For assertions that wait until the script's value meets them. */
  expectValue(script: string, ...args: unknown[]) {
    return expect.poll(() => this.run(script, ...args));
  }

  expectText(name: string, within = "body") {
    return this.expectValue(`${FIND} return found?.value ?? found?.textContent ?? ""`, name, within);
  }

  async press(name: string, within = "body"): Promise<void> {
    const id = await this.find(name, within);
    await this.driver.send("ElementClick", { id });
  }

  /** Selects all of a text box, and types over it. */
  async type(name: string, text: string): Promise<void> {
    const id = await this.find(name, "body");
    await this.driver.send("ElementSendKeys", { id, text: `${CONTROL}a` });
    await this.driver.send("ElementSendKeys", { id, text });
  }

  paste(name: string): Promise<void> {
    return this.type(name, `${CONTROL}v`);
  }

  async screenshot(): Promise<Buffer> {
    const picture = await this.driver.send("TakeScreenshot", { full: false });
    return Buffer.from(String(picture), "base64");
  }

  private async find(name: string, within: string): Promise<string | undefined> {
    await this.expectValue(`${FIND} return found !== undefined`, name, within).toBe(true);
    const element = await this.run(`${FIND} return found`, name, within);
    return (element as Record<string, string>)[ELEMENT];
  }
}

/** The tests of one browser share its tab. Each has a host of its own, and so storage of its own. */
export const test = base.extend<{ host: Host }, { tab: Tab }>({
  tab: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use, { project }) => {
      const driver = await (project.name === "webkit" ? startWebKit() : startFirefox());
      try {
        await driver.send("SetWindowRect", { width: 1400, height: 950 });
        await use(new Tab(driver));
      } finally {
        await driver.quit();
      }
    },
    { scope: "worker" },
  ],
  host: async ({ tab }, use, info) => {
    const host = await Host.start();
    await use(host);
    if (info.status === "failed") writeFileSync(info.outputPath("failure.png"), await tab.screenshot());
    host.stop();
  },
});
