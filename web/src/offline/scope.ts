// What the service workers need of ServiceWorkerGlobalScope, whose own types clash with those of the DOM.

export interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}

export interface FetchEvent extends LastingEvent {
  request: Request;
  respondWith(response: Response | Promise<Response>): void;
}

/** A page that is open. */
export interface Client {
  id: string;
  url: string;
  postMessage(message: Announcement): void;
}

/** A service worker tells the open pages this when it takes over. */
export interface Announcement {
  release: string;
}

interface Scope {
  registration: ServiceWorkerRegistration;
  clients: {
    claim(): Promise<void>;
    matchAll(options: { type: "window"; includeUncontrolled?: boolean }): Promise<Client[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate", listener: (event: LastingEvent) => void): void;
  addEventListener(type: "fetch", listener: (event: FetchEvent) => void): void;
}

export const scope = globalThis as unknown as Scope;

/** The address of the site's root, which ends in a slash. */
export const siteRoot = scope.registration.scope;

/** Copies of the site under other paths of the same host keep caches of their own. */
export const cachePrefix = `lazuli ${siteRoot} `;

export async function siteCaches(): Promise<string[]> {
  const names = await caches.keys();
  return names.filter((name) => name.startsWith(cachePrefix));
}

export async function openPages(): Promise<Client[]> {
  const pages = await scope.clients.matchAll({ type: "window", includeUncontrolled: true });
  return pages.filter(({ url }) => url.startsWith(siteRoot));
}
