import { engine } from "../engine/client";
import { siteAddress } from "../site";
import type { Announcement } from "./scope";

/** In this time a page begins to download the engine, if it is going to, or takes its first step. */
const SETTLING_MS = 2000;

/**
 * Keeps the site for use offline. `onNewRelease` is called when a release other than this page's has been
 * stored. The page goes on working, and a reload brings the new one.
 */
export function keepForOffline(onNewRelease?: () => void): void {
  // A preview names no release, and a page that is not served securely has no service workers.
  const own = document.querySelector<HTMLMetaElement>("meta[name=release]")?.content;
  const workers: ServiceWorkerContainer | undefined = navigator.serviceWorker;
  if (!own || !workers) return;
  workers.addEventListener("message", ({ data }: MessageEvent<Announcement>) => {
    if (data.release !== own) onNewRelease?.();
  });
  // Without it the site works as before, online.
  register(workers).catch(() => undefined);
}

async function register(workers: ServiceWorkerContainer): Promise<void> {
  await engineHasSettled();
  const registration = await workers.register(siteAddress("service-worker.js"));
  const lookForRelease = () => registration.update().catch(() => undefined);
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden) lookForRelease();
  });
  await lookForRelease();
}

/** Fetching the whole site must compete neither with the engine's download nor with the first step. */
function engineHasSettled(): Promise<void> {
  return new Promise((resolve) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    engine.downloaded.subscribe((fraction) => {
      clearTimeout(timer);
      if (fraction === undefined) timer = setTimeout(resolve, SETTLING_MS);
    });
  });
}
