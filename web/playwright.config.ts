import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.CHROMIUM || candidates.find((path) => existsSync(path));
}

// Chromium would otherwise draw these for each new profile, which takes a quarter of the tests' time.
const windowParts = ["InitialWebUI", "PreloadTopChromeWebUI", "WebUIOmniboxAimPopup", "WebUIOmniboxPopup"];

// Playwright's workers read this file again, and inherit the port through the environment.
process.env.SITE_PORT ??= String(20000 + (process.pid % 10000));
const baseURL = `http://localhost:${process.env.SITE_PORT}/some/sub-path/`;

export default defineConfig({
  testDir: "test",
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    launchOptions: { executablePath: findChromium(), args: [`--disable-features=${windowParts.join()}`] },
  },
  webServer: { command: `node test/serve.js ${baseURL}`, url: baseURL, cwd: import.meta.dirname },
});
