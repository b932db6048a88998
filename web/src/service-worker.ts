// Serves one whole release from a cache of its own. The build defines the two constants.
declare const RELEASE: string;
declare const PRECACHE: string[];

interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}

/** What this file needs of ServiceWorkerGlobalScope, whose types clash with those of the DOM. */
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate" | "message", listener: (event: LastingEvent) => void): void;
  addEventListener(
    type: "fetch",
    listener: (event: { request: Request; respondWith(response: Promise<Response>): void }) => void,
  ): void;
};

// Copies of the site under other paths of the same host keep caches of their own.
const prefix = `lazuli ${self.registration.scope} `;
const cacheName = prefix + RELEASE;

async function keep(cache: Cache, path: string): Promise<void> {
  const response = await fetch(path, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  // Some hosts redirect index.html to its folder, and a navigation refuses a redirected response.
  await cache.put(path, new Response(response.body, { headers: response.headers }));
}

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await Promise.all(PRECACHE.map((path) => keep(cache, path)));
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const address = new URL(request.url);
  if (address.pathname.endsWith("/")) address.pathname += "index.html";
  return (await caches.match(address, { cacheName, ignoreSearch: true, ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("message", (event) => event.waitUntil(self.skipWaiting()));
self.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});

export {};
