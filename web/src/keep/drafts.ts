// Where drafts are stored. Each draft has one key in localStorage. A draft that does not fit there goes to
// the tab's sessionStorage, where it lasts until the tab is closed.
//
// The first release stored drafts under keys that name no site, so nothing tells which copy of the site
// on an origin they belong to. Every copy lists them. A copy that changes one stores the result under its
// own key, which from then on hides the old draft from that copy alone.
import * as v from "valibot";
import { FORMAT, snapshotSchema } from "./snapshot";
import { type Area, readStored, removeStored, storageKey, storedKeys, tryToStore } from "./storage";

export const draftSchema = v.object({
  version: v.literal(FORMAT),
  id: v.string(),
  /** When its text or term was last changed, in milliseconds since 1970. */
  saved: v.number(),
  snapshot: snapshotSchema,
});
export type Draft = v.InferOutput<typeof draftSchema>;

/** One of the places that hold drafts. */
interface Shelf {
  area: Area;
  /** A draft's key is this and its id. */
  prefix: string;
}

const overflow: Shelf = { area: "sessionStorage", prefix: storageKey("draft.") };
const lasting: Shelf = { area: "localStorage", prefix: storageKey("draft.") };
const firstRelease: Shelf = { area: "localStorage", prefix: "lazuli.draft." };
/** Where two shelves hold the same id, the earlier one counts. */
const SHELVES = [overflow, lasting, firstRelease];

export function asDraft(value: unknown): Draft | undefined {
  const parsed = v.safeParse(draftSchema, value);
  return parsed.success ? parsed.output : undefined;
}

function readFrom({ area, prefix }: Shelf, id: string): Draft | undefined {
  return asDraft(readStored(area, prefix + id));
}

export const newDraftId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** The draft as every tab sees it. */
export const lastingDraft = (id: string) => readFrom(lasting, id) ?? readFrom(firstRelease, id);

/** Whether the draft's latest text will go when this tab is closed. */
export const isOnlyInTab = (draft: Draft) => readFrom(overflow, draft.id) !== undefined;

/** The newest comes first. */
export function listDrafts(): Draft[] {
  const drafts = new Map<string, Draft>();
  for (const { area, prefix } of SHELVES) {
    for (const key of storedKeys(area, prefix)) {
      const draft = asDraft(readStored(area, key));
      if (draft && !drafts.has(draft.id)) drafts.set(draft.id, draft);
    }
  }
  return [...drafts.values()].sort((a, b) => b.saved - a.saved);
}

/** Gives false if the draft could not be stored to last. It is then kept in this tab, if it fits there. */
export function storeDraft(draft: Draft): boolean {
  const stored = tryToStore(lasting.area, lasting.prefix + draft.id, draft);
  if (stored) removeStored(overflow.area, overflow.prefix + draft.id);
  else tryToStore(overflow.area, overflow.prefix + draft.id, draft);
  return stored;
}

export function deleteDraft(draft: Draft): void {
  for (const { area, prefix } of SHELVES) removeStored(area, prefix + draft.id);
}
