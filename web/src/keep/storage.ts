// The browser's storage belongs to an origin, and one origin may hold several copies of the site, such
// as this year's course and last year's. Each copy therefore begins its keys with its own path.
import { siteAddress } from "../site";

/** `localStorage` lasts. `sessionStorage` belongs to one tab, and goes when that is closed. */
export type Area = "localStorage" | "sessionStorage";

/** The key under which this copy of the site stores a thing: `lazuli /rewriting/ tab` for `tab`. */
export function storageKey(name: string): string {
  const { pathname } = new URL(siteAddress(""));
  return `lazuli ${pathname} ${name}`;
}

/** Gives nothing if the key is absent, its text is not JSON, or the browser blocks the storage. */
export function readStored(area: Area, key: string): unknown {
  try {
    return JSON.parse(window[area].getItem(key) ?? "");
  } catch {
    return undefined;
  }
}

/** Gives false if the storage is full or blocked. What the key held before then stays. */
export function tryToStore(area: Area, key: string, value: unknown): boolean {
  try {
    window[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function removeStored(area: Area, key: string): void {
  try {
    window[area].removeItem(key);
  } catch {
    // Blocked storage holds nothing.
  }
}

export function storedKeys(area: Area, prefix: string): string[] {
  try {
    return Object.keys(window[area]).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}
