import { defineConfig } from "@playwright/test";
import tests, { browserFlags } from "../playwright.config";

export default defineConfig({
  ...tests,
  testDir: ".",
  testMatch: "*.bench.ts",
  workers: 1,
  retries: 0,
  timeout: 300_000,
  // The browser compiles the engine as a user's would.
  use: { ...tests.use, launchOptions: { ...tests.use?.launchOptions, args: browserFlags } },
});
