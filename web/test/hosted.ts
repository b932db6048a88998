import { Host } from "./host";
import { test as base } from "./playground";

/** A test with a web host of its own. */
export const test = base.extend<{ host: Host }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  host: async ({}, use) => {
    const host = await Host.start();
    await use(host);
    host.stop();
  },
});
