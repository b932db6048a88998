import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { defineConfig } from "@playwright/test";

// Chromium would otherwise draw these for each new profile, which takes a quarter of the tests' time.
const windowParts = ["InitialWebUI", "PreloadTopChromeWebUI", "WebUIOmniboxAimPopup", "WebUIOmniboxPopup"];

// Playwright's workers read this file again, and inherit the browser and the port through the environment.
process.env.CHROMIUM ||= String(execFileSync(join(import.meta.dirname, "../build/scripts/chromium"))).trim();
process.env.SITE_PORT ??= String(20000 + (process.pid % 10000));
const baseURL = `http://localhost:${process.env.SITE_PORT}/some/sub-path/`;

export const browserFlags = [`--disable-features=${windowParts.join()}`];

// Each test starts a new engine, and is over before an optimised compilation of it would pay.
const quickStart = "--js-flags=--liftoff-only";

export default defineConfig({
  testDir: "test",
  testIgnore: "cross/**",
  fullyParallel: true,
  workers: 2,
  // A test that passes only when it is tried again is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  timeout: 90_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
    launchOptions: { executablePath: process.env.CHROMIUM, args: [...browserFlags, quickStart] },
  },
  webServer: { command: `node test/serve.js ${baseURL}`, url: baseURL, cwd: import.meta.dirname },
});
