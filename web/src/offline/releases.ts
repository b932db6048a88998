// Each release of the site is kept whole in a cache of its own.
//
// A page goes on using the release that it was loaded from, and may ask for one of its scripts long after
// the host has dropped it. So when a release takes over, each older cache is given a list of the pages that
// are open then, and is deleted only when all of those have gone.
import { cachePrefix, openPages, siteCaches } from "./scope";

// The build defines these: a hash of the whole site, and the paths of its files.
declare const RELEASE: string;
declare const PRECACHE: string[];

export const release = RELEASE;
export const cacheName = cachePrefix + RELEASE;
/** The entry of an older cache that lists the pages which may still need it. */
const READERS = "readers.json";

/** Such a file never changes, so any release's copy of it is right. */
export const isNamedByContent = (path: string) => /(^|\/)assets\/[^/]+-\w{8,}\.[^/]+$/.test(path);

/** Fails unless it gets every file of this very release. The browser then tries again at the next visit. */
export async function storeRelease(): Promise<void> {
  const cache = await caches.open(cacheName);
  // The cache exists already if the host has gone back to an earlier release.
  await cache.delete(READERS);
  await Promise.all(PRECACHE.map((path) => storeFile(cache, path)));
}

async function storeFile(cache: Cache, path: string): Promise<void> {
  const unchanging = isNamedByContent(path);
  const known = unchanging ? await caches.match(path) : undefined;
  const response = known ?? (await fetch(path, { cache: unchanging ? "default" : "no-cache" }));
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  const content = await response.blob();
  if (path.endsWith(".html")) {
    // A proxy, or an upload that is under way, may still give the page of another release.
    const page = await content.text();
    if (!page.includes(RELEASE)) throw new Error(`${path} is not of this release`);
  }
  // A new response forgets any redirect on the way to it, which a navigation would refuse.
  await cache.put(path, new Response(content, { headers: response.headers }));
}

/** Gives each cache that was in use until now its list of readers, and returns their names. */
export async function retireOlderReleases(): Promise<string[]> {
  const pages = await openPages();
  const readers = JSON.stringify(pages.map(({ id }) => id));
  const retired: string[] = [];
  for (const name of await olderCaches()) {
    const cache = await caches.open(name);
    const listed = await cache.match(READERS);
    if (listed) continue;
    await cache.put(READERS, new Response(readers));
    retired.push(name);
  }
  return retired;
}

export async function deleteUnreadReleases(): Promise<void> {
  const pages = await openPages();
  for (const name of await olderCaches()) {
    const listed = await caches.match(READERS, { cacheName: name });
    // A cache with no list is that of a newer release, which is being stored.
    if (!listed) continue;
    const readers: string[] = await listed.json();
    const isRead = pages.some(({ id }) => readers.includes(id));
    if (!isRead) await caches.delete(name);
  }
}

async function olderCaches(): Promise<string[]> {
  const names = await siteCaches();
  return names.filter((name) => name !== cacheName);
}

/** Finds a file, preferably this release's. Some hosts call learn/tour.html `learn/tour`, and its folder `learn`. */
export async function storedCopy(address: string): Promise<Response | undefined> {
  const { origin, pathname } = new URL(address);
  const path = origin + pathname;
  const names = path.endsWith("/") ? [`${path}index.html`] : [path, `${path}.html`, `${path}/index.html`];
  for (const name of names) {
    const stored = await caches.match(name, { cacheName, ignoreVary: true });
    if (stored) return stored;
  }
  return caches.match(path, { ignoreVary: true });
}
