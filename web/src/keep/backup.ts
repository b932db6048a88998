// All drafts as one file, which outlives the browser's storage and can be taken to another browser.
import * as v from "valibot";
import { type Draft, draftSchema, listDrafts, newDraftId, storeDraft } from "./drafts";
import { FORMAT } from "./snapshot";

export const BACKUP_NAME = "lazuli-drafts.json";

const backupSchema = v.object({ version: v.literal(FORMAT), drafts: v.array(draftSchema) });

export function packDrafts(drafts: Draft[]): string {
  return JSON.stringify({ version: FORMAT, drafts }, undefined, 2);
}

export interface Restored {
  added: number;
  /** These were among the drafts already. */
  present: number;
  /** The storage had no room for these. */
  refused: number;
}

function unpackDrafts(text: string): Draft[] {
  try {
    return v.parse(backupSchema, JSON.parse(text)).drafts;
  } catch {
    throw new Error("This is not a file of drafts that this Lazuli can read. Nothing was changed.");
  }
}

/** Two drafts hold the same work if they differ only in what is shown of it. */
const workOf = ({ snapshot }: Draft) => JSON.stringify([snapshot.name, snapshot.job, snapshot.exercise]);

/** Adds the file's drafts and replaces none: one that has changed since is then there in both forms. */
export function restoreDrafts(text: string): Restored {
  const drafts = listDrafts();
  const ids = new Set(drafts.map(({ id }) => id));
  const works = new Set(drafts.map(workOf));
  const restored = { added: 0, present: 0, refused: 0 };
  for (const draft of unpackDrafts(text)) {
    if (works.has(workOf(draft))) {
      restored.present++;
      continue;
    }
    const isIdFree = draft.id !== "" && !ids.has(draft.id);
    const id = isIdFree ? draft.id : newDraftId();
    ids.add(id);
    const stored = storeDraft({ ...draft, id });
    if (stored) restored.added++;
    else restored.refused++;
  }
  return restored;
}
