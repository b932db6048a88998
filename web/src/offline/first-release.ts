// A page of the first release reloads itself when another service worker takes over, which would wipe a
// half-solved exercise. A navigation that is answered with "204 No Content" leaves the page as it is, so
// each open tutorial of that release gets this answer once. (Its playground restores itself.)
import { scope, siteRoot } from "./scope";

/** The page reloads at once, so a later request is the user's own. */
const GRACE_MS = 3000;

let spared: string[] = [];
let sparedUntil = 0;

const withoutFragment = (address: string) => address.replace(/#.*/, "");

/** `retired` names the caches that were in use until this worker took over. */
export async function spareOpenTutorials(retired: string[]): Promise<void> {
  // Only the first release has this script under a plain name.
  const marks = await Promise.all(retired.map((cacheName) => caches.match("assets/course.js", { cacheName })));
  if (!marks.some(Boolean)) return;
  const pages = await scope.clients.matchAll({ type: "window" });
  spared = pages.map(({ url }) => withoutFragment(url)).filter((url) => url.startsWith(`${siteRoot}learn`));
  sparedUntil = Date.now() + GRACE_MS;
}

/** Gives the answer that cancels a navigation, if this is one of those reloads. */
export function cancelForcedReload(request: Request): Response | undefined {
  const index = spared.indexOf(withoutFragment(request.url));
  if (index < 0 || Date.now() > sparedUntil) return undefined;
  spared.splice(index, 1);
  return new Response(null, { status: 204 });
}
