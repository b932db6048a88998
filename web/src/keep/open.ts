// What was stored by any release, as the page of this one needs it.
import { engine } from "../engine/client";
import { unpackLink } from "./link";
import { renumber } from "./numbering";
import type { Snapshot } from "./snapshot";

/** If the engine cannot be had, the snapshot opens as it is, so that its text can at least be read. */
export function upToDate(snapshot: Snapshot): Promise<Snapshot> {
  return renumber(snapshot, (source) => engine.call("overview", { source })).catch(() => snapshot);
}

/** Fails with a LinkError, and in no other way. */
export async function openLink(fragment: string): Promise<Snapshot> {
  const stored = await unpackLink(fragment);
  return upToDate(stored);
}
