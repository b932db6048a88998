// `make cross-test`. Playwright only runs these tests: it cannot drive Debian's WebKitGTK.
import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: ".",
  outputDir: "../../test-results",
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  reporter: "list",
  projects: [{ name: "webkit" }, { name: "firefox" }],
});
