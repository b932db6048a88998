import { useRef, useState } from "preact/hooks";
import { asEngineError } from "../engine/client";
import { BACKUP_NAME, packDrafts, type Restored, restoreDrafts } from "../keep/backup";
import { type Draft, deleteDraft, isOnlyInTab, listDrafts } from "../keep/drafts";
import { download } from "../keep/files";
import { askForPersistence, isPersistent } from "../keep/persistence";
import type { Snapshot } from "../keep/snapshot";
import { Button } from "../ui/controls";
import { brief, counted } from "../ui/Prose";
import { useAnswer } from "../ui/useAnswer";

/** The list of drafts, with the ways to keep them beyond this browser. */
export function Drafts({ onOpen }: { onOpen(draft: Draft): void }) {
  const [drafts, setDrafts] = useState(listDrafts);
  const refresh = () => setDrafts(listDrafts());
  const remove = (draft: Draft) => {
    const confirmed = confirm(`Delete the draft ${titleOf(draft.snapshot)}? It cannot be brought back.`);
    if (confirmed) deleteDraft(draft);
    refresh();
  };
  return (
    <div class="stack">
      <div class="entries">
        <p class="hint">Whatever you edit is kept here, in this browser alone.</p>
        {drafts.map((draft) => (
          <div key={draft.id} class="row draft">
            <button type="button" class="entry" onClick={() => onOpen(draft)}>
              <strong>{titleOf(draft.snapshot)}</strong> <Particulars draft={draft} />
            </button>
            <Button look="quiet small" onClick={() => remove(draft)}>
              Delete
            </Button>
          </div>
        ))}
      </div>
      <Persistence />
      <Backup drafts={drafts} onRestored={refresh} />
    </div>
  );
}

/** A draft goes by its file's name, or else by that of its first module. */
function titleOf({ name, job }: Snapshot): string {
  const module = /^\s*\(?(?:obj|fmod|mod[!*]?|module)\s+([^\s({]+)/m.exec(job.source.text)?.[1];
  return name ?? module ?? "Untitled";
}

function Particulars({ draft }: { draft: Draft }) {
  const saved = new Date(draft.saved).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  return (
    <span class="hint">
      {saved} <code>{brief(draft.snapshot.job.term ?? "", 40)}</code>
      {isOnlyInTab(draft) && " Kept only until this tab is closed: the storage is full."}
    </span>
  );
}

/** Says whether the browser may delete the drafts by itself. */
function Persistence() {
  const [requests, setRequests] = useState(0);
  const answer = useAnswer(() => (requests > 0 ? askForPersistence() : isPersistent()), [requests]);
  if (answer.value === undefined) return null;
  if (answer.value) return <p class="hint">This browser has agreed to keep the drafts until you clear its data.</p>;
  const refused = requests > 0 && !answer.stale;
  return (
    <p class="hint" aria-live="polite">
      {refused ? "This browser declined to promise" : "This browser has not promised"} to keep the drafts. It may delete
      them when it runs short of space, and Safari may after seven days without a visit.{" "}
      <Button look="small" onClick={() => setRequests(requests + 1)}>
        Ask it to keep them
      </Button>
    </p>
  );
}

function Backup({ drafts, onRestored }: { drafts: Draft[]; onRestored(): void }) {
  const picker = useRef<HTMLInputElement>(null);
  const [report, setReport] = useState("");
  const save = () => download(BACKUP_NAME, packDrafts(listDrafts()), "application/json");
  const restore = async (input: HTMLInputElement) => {
    const file = input.files?.[0];
    if (!file) return;
    try {
      const text = await file.text();
      const restored = restoreDrafts(text);
      setReport(describe(restored));
    } catch (error) {
      setReport(asEngineError(error).message);
    }
    // Picking the same file again must count as a change.
    input.value = "";
    onRestored();
  };
  return (
    <div>
      <div class="row">
        <Button disabled={drafts.length === 0} onClick={save}>
          Save all to a file
        </Button>
        <Button onClick={() => picker.current?.click()}>Restore from a file…</Button>
      </div>
      <input ref={picker} type="file" accept=".json" hidden onChange={(event) => restore(event.currentTarget)} />
      <p class="hint" role="status">
        {report}
      </p>
    </div>
  );
}

function describe({ added, present, refused }: Restored): string {
  const sentences = [`Restored ${counted(added, "draft")}.`];
  if (present > 0) sentences.push(`Already here: ${present}.`);
  if (refused > 0) sentences.push(`The storage had no room for ${refused}, so keep the file.`);
  return sentences.join(" ");
}
