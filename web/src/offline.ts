import { siteAddress } from "./site";

/**
 * Keeps the site for use offline. A new release waits until every page of the old one is closed,
 * so that no page mixes the two, unless the user takes it through the function that `offer` gets.
 */
export async function registerOffline(offer?: (update: () => void) => void): Promise<void> {
  const workers: ServiceWorkerContainer | undefined = navigator.serviceWorker;
  const registration = await workers?.register(siteAddress("service-worker.js")).catch(() => undefined);
  if (!workers || !registration) return;

  let controlled = workers.controller !== null;
  workers.addEventListener("controllerchange", () => {
    if (controlled) location.reload();
    controlled = true;
  });
  const announce = () => {
    const { waiting, active } = registration;
    if (waiting && active) offer?.(() => waiting.postMessage("take over"));
  };
  const watchInstall = () => registration.installing?.addEventListener("statechange", announce);
  registration.addEventListener("updatefound", watchInstall);
  watchInstall();
  announce();
}
