// Keeps the document that a tab has open, in two places: among the drafts once it has been edited, and
// always in a record of the tab's own, from which a reload restores that tab.
//
// A tab writes only to a draft that no other tab has changed since this one read or wrote it, and
// otherwise starts another draft. So neither a second tab nor a link can overwrite anything.
import { asDraft, type Draft, lastingDraft, newDraftId, storeDraft } from "./drafts";
import { markNumbering } from "./numbering";
import { askOnceForPersistence } from "./persistence";
import { FORMAT, type Snapshot } from "./snapshot";
import { readStored, removeStored, storageKey, tryToStore } from "./storage";

const TAB = storageKey("tab");
const FIRST_RELEASE_TAB = "lazuli.tab";

const NOT_STORED =
  "The browser's storage is full or blocked, so your changes last only until this tab is closed. " +
  "Download the program, or delete some drafts.";

/** What this tab showed before it was reloaded. Its id is empty if it is no draft. */
export function tabDraft(): Draft | undefined {
  return (
    asDraft(readStored("sessionStorage", TAB)) ??
    asDraft(history.state) ??
    asDraft(readStored("sessionStorage", FIRST_RELEASE_TAB))
  );
}

/** Where sessionStorage is full or blocked, the tab's history holds the record: that too outlasts a reload. */
function recordInTab(draft: Draft): void {
  removeStored("sessionStorage", FIRST_RELEASE_TAB);
  const stored = tryToStore("sessionStorage", TAB, draft);
  if (stored) return;
  removeStored("sessionStorage", TAB);
  history.replaceState(draft, "");
}

export class DraftKeeper {
  /** It is empty until the document becomes a draft. */
  private id: string;
  /** When the text or the term last changed. It grows with every edit, and so also tells versions apart. */
  private saved: number;
  /** The document as it was last kept. */
  private kept: Snapshot;
  /** The `saved` of the lasting draft when this tab last read or wrote it. */
  private seen: number;
  /** The last change did not reach the lasting draft. */
  private behind = false;

  constructor(opened: Snapshot, draft?: Draft) {
    this.kept = opened;
    this.id = draft?.id ?? "";
    this.saved = draft?.saved ?? 0;
    this.seen = this.saved;
    // A draft that is newer than the lasting one found the storage full.
    const lasting = lastingDraft(this.id);
    if (lasting && lasting.saved < this.saved) this.behind = true;
  }

  get isDraft(): boolean {
    return this.id !== "";
  }

  /** The draft as it was last kept. */
  get draft(): Draft | undefined {
    return this.isDraft ? this.record() : undefined;
  }

  /** The document becomes a draft once its text or term is changed. Throws if it cannot be stored to last. */
  keep(snapshot: Snapshot): void {
    const edited = snapshot.job.source !== this.kept.job.source || snapshot.job.term !== this.kept.job.term;
    const overtaken = this.isOvertaken();
    this.kept = snapshot;
    if (edited) this.saved = Math.max(Date.now(), this.saved + 1);
    const hasOwnChanges = edited || this.behind;
    const ownsDraft = this.isDraft && !overtaken;
    if (hasOwnChanges && !ownsDraft) this.id = newDraftId();
    try {
      recordInTab(this.record());
    } finally {
      // Even if the tab's history refused the record, the draft must be stored.
      if (hasOwnChanges || ownsDraft) this.store();
    }
  }

  private record(): Draft {
    return { version: FORMAT, id: this.id, saved: this.saved, snapshot: markNumbering(this.kept) };
  }

  /** Whether the lasting draft is another tab's work, such as that of a duplicate of this tab. */
  private isOvertaken(): boolean {
    const lasting = lastingDraft(this.id);
    return lasting !== undefined && lasting.saved !== this.seen;
  }

  private store(): void {
    const stored = storeDraft(this.record());
    this.behind = !stored;
    if (!stored) throw new Error(NOT_STORED);
    this.seen = this.saved;
    askOnceForPersistence();
  }
}
