import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { defineConfig } from "@playwright/test";

// Chromium would otherwise draw these for each new profile, which takes a quarter of the tests' time.
const windowParts = ["InitialWebUI", "PreloadTopChromeWebUI", "WebUIOmniboxAimPopup", "WebUIOmniboxPopup"];

// Playwright's workers read this file again, and inherit the browser and the port through the environment.
process.env.CHROMIUM ||= String(execFileSync(join(import.meta.dirname, "../build/scripts/chromium"))).trim();
process.env.SITE_PORT ??= String(20000 + (process.pid % 10000));
const baseURL = `http://localhost:${process.env.SITE_PORT}/some/sub-path/`;

export default defineConfig({
  testDir: "test",
  testIgnore: "cross/**",
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    launchOptions: { executablePath: process.env.CHROMIUM, args: [`--disable-features=${windowParts.join()}`] },
  },
  webServer: { command: `node test/serve.js ${baseURL}`, url: baseURL, cwd: import.meta.dirname },
});
