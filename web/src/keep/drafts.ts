// Drafts live in localStorage, one key each. A tab also keeps what it shows in its own sessionStorage,
// so a reload restores that tab. It writes only to a draft that it was the last to write, and
// otherwise starts another: neither a second tab nor a link can overwrite anything.
import * as v from "valibot";
import { FORMAT, type Snapshot, snapshotSchema } from "./snapshot";

const PREFIX = "lazuli.draft.";
const TAB = "lazuli.tab";

const draftSchema = v.object({
  version: v.literal(FORMAT),
  id: v.string(),
  saved: v.number(),
  snapshot: snapshotSchema,
});
export type Draft = v.InferOutput<typeof draftSchema>;

function read(storage: "localStorage" | "sessionStorage", key: string): Draft | undefined {
  try {
    return v.parse(draftSchema, JSON.parse(window[storage].getItem(key) ?? ""));
  } catch {
    return undefined;
  }
}

/** The newest comes first. */
export function listDrafts(): Draft[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap((key) => read("localStorage", key) ?? []).sort((a, b) => b.saved - a.saved);
  } catch {
    return [];
  }
}

export const deleteDraft = (draft: Draft) => localStorage.removeItem(PREFIX + draft.id);

/** What this tab showed before it was reloaded. */
export const tabDraft = () => read("sessionStorage", TAB);

/** Keeps one opened document. It becomes a draft once its text or term is changed. */
export class DraftKeeper {
  private id: string;
  private saved: number;
  private kept: Snapshot;

  constructor(opened: Snapshot, draft?: Draft) {
    this.kept = opened;
    this.id = draft?.id ?? "";
    this.saved = draft?.saved ?? 0;
  }

  get isDraft(): boolean {
    return this.id !== "";
  }

  /** The draft as it was last kept. */
  get draft(): Draft | undefined {
    return this.isDraft ? { version: FORMAT, id: this.id, saved: this.saved, snapshot: this.kept } : undefined;
  }

  /** Another tab, such as a duplicate of this one, has written over this draft. */
  private get overtaken(): boolean {
    const stored = read("localStorage", PREFIX + this.id);
    return stored !== undefined && stored.saved !== this.saved;
  }

  /** Throws if the storage is full or blocked. */
  keep(snapshot: Snapshot): void {
    const edited = snapshot.job.source !== this.kept.job.source || snapshot.job.term !== this.kept.job.term;
    const overtaken = this.overtaken;
    if (edited && (!this.isDraft || overtaken)) this.id = crypto.getRandomValues(new Uint32Array(2)).join("-");
    const saved = edited ? Math.max(Date.now(), this.saved + 1) : this.saved;
    const json = JSON.stringify({ version: FORMAT, id: this.id, saved, snapshot } satisfies Draft);
    if (this.isDraft && (edited || !overtaken)) localStorage.setItem(PREFIX + this.id, json);
    this.saved = saved;
    this.kept = snapshot;
    sessionStorage.setItem(TAB, json);
  }
}
