// Makes the site work offline, without standing between a reader and a correction.
//
// A page is asked of the host first, and comes from the cache only if the host does not answer. So one
// reload brings a new release. Scripts, styles and the engine are named by their content and come from the
// cache first, so a page gets those of its own release. That is also why a new worker can take over at
// once: no open page has to reload for it.
import { cancelForcedReload, spareOpenTutorials } from "./first-release";
import {
  deleteUnreadReleases,
  isNamedByContent,
  release,
  retireOlderReleases,
  storedCopy,
  storeRelease,
} from "./releases";
import { type FetchEvent, openPages, scope, siteRoot } from "./scope";

/** A lecture hall's network may be up and yet carry nothing. */
const PATIENCE_MS = 3000;

async function install(): Promise<void> {
  await storeRelease();
  await scope.skipWaiting();
}

async function activate(): Promise<void> {
  const retired = await retireOlderReleases();
  await spareOpenTutorials(retired);
  await deleteUnreadReleases();
  await scope.clients.claim();
  for (const page of await openPages()) page.postMessage({ release });
}

async function cacheFirst(request: Request): Promise<Response> {
  const stored = await storedCopy(request.url);
  return stored ?? fetch(request);
}

async function hostFirst(request: Request): Promise<Response> {
  // The browser's own cache must ask the host too, however long the host said that the file would last.
  const asked = fetch(request, { cache: "no-cache" });
  const silence = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const answer = await Promise.race([asked.catch(() => undefined), silence]);
  if (answer && answer.status < 500) return answer;
  const stored = await storedCopy(request.url);
  return stored ?? asked;
}

function respond(event: FetchEvent): void {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(siteRoot)) return;
  if (request.mode === "navigate") {
    const cancellation = cancelForcedReload(request);
    event.respondWith(cancellation ?? hostFirst(request));
    event.waitUntil(deleteUnreadReleases());
    return;
  }
  const { pathname } = new URL(request.url);
  event.respondWith(isNamedByContent(pathname) ? cacheFirst(request) : hostFirst(request));
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("fetch", respond);
