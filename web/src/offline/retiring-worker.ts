// The preview's service worker. It replaces any that a real site once left at the same address, deletes
// that one's caches, and then removes itself.
import { scope, siteCaches } from "./scope";

async function retire(): Promise<void> {
  for (const name of await siteCaches()) await caches.delete(name);
  await scope.registration.unregister();
}

scope.addEventListener("install", (event) => event.waitUntil(scope.skipWaiting()));
scope.addEventListener("activate", (event) => event.waitUntil(retire()));
