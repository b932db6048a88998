/** The address of a path below the site's root. Every script is in assets/. */
export function siteAddress(path: string): string {
  return new URL(`../${path}`, import.meta.url).href;
}
