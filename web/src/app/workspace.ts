import { effect, signal } from "@preact/signals";
import { tryToCopy } from "../keep/clipboard";
import { type Draft, listDrafts } from "../keep/drafts";
import { readFiles } from "../keep/files";
import { DraftKeeper, tabDraft } from "../keep/keeper";
import { isLink, packLink } from "../keep/link";
import { openLink, upToDate } from "../keep/open";
import type { Snapshot } from "../keep/snapshot";
import { loads } from "../session/loading";
import { Session } from "../session/session";
import { STARTER } from "./starter";

const SAVE_PAUSE_MS = 300;

export type DialogName = "gallery" | "drafts" | "embed" | "keys";

/** The id of the panel in which an exercise is written. */
export const AUTHOR_PANEL = "author";

/** The playground's one open document: where it comes from, and how it is kept. */
export class Workspace {
  private readonly current = signal<Session | undefined>(undefined);
  readonly dialog = signal<DialogName | undefined>(undefined);
  private keeper = new DraftKeeper(STARTER);
  private stopWatching?: () => void;
  /** It runs while a change waits to be saved. */
  private timer?: ReturnType<typeof setTimeout>;
  /** The user has been told that the storage is full, and need not hear it at every key. */
  private warned = false;

  /** Opens what the address holds, or else what this tab last showed. */
  static async start(): Promise<Workspace> {
    const workspace = new Workspace();
    if (isLink(location.hash)) await workspace.startFromLink();
    else await workspace.resume();
    addEventListener("hashchange", () => workspace.followLink());
    addEventListener("pagehide", () => workspace.save());
    document.addEventListener("visibilitychange", () => workspace.save());
    return workspace;
  }

  get session(): Session {
    if (!this.current.value) throw new Error("No document is open.");
    return this.current.value;
  }

  /** Opens another document. The one before stays among the drafts, if it was edited. */
  open(snapshot: Snapshot): void {
    forgetLink();
    this.replace(snapshot);
  }

  async openDraft(draft: Draft): Promise<void> {
    const snapshot = await upToDate(draft.snapshot);
    forgetLink();
    this.replace(snapshot, draft);
  }

  /** Adds the files to the open program if it loads them all, and otherwise opens them as a new one. */
  async openFiles(files: File[]): Promise<void> {
    const { session } = this;
    try {
      const opened = await readFiles(files);
      const { source } = session.job.value;
      const texts = [source.text, ...Object.values(source.files ?? {})];
      const areLoaded = files.every(({ name }) => texts.some((text) => loads(text, name)));
      if (areLoaded) addFiles(session, opened);
      else this.open(opened);
    } catch (error) {
      session.complain(error);
    }
  }

  /** Puts a link to what is shown in the address bar, and on the clipboard if the browser allows. */
  async share(): Promise<void> {
    const { session } = this;
    // A press of Step may still be waiting for the engine, and the link is to hold that step.
    const link = session.player
      .arrived()
      .then(() => packLink(session.snapshot()))
      .then(showInAddressBar);
    try {
      const copied = await tryToCopy(link);
      const where = copied ? "on the clipboard, and in the address bar" : "in the address bar";
      session.notice.value = { text: `The link is ${where}.` };
    } catch (error) {
      session.complain(error);
    }
  }

  /** Writes what is still waiting to be saved. */
  save(): void {
    const session = this.current.peek();
    if (!session || this.timer === undefined) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    try {
      this.keeper.keep(session.snapshot());
      this.warned = false;
    } catch (error) {
      if (this.keeper.isDraft && !this.warned) session.complain(error);
      this.warned = this.keeper.isDraft;
    }
  }

  private async startFromLink(): Promise<void> {
    try {
      const snapshot = await openLink(location.hash);
      this.load(snapshot);
    } catch (error) {
      await this.resume();
      this.session.complain(error);
    }
  }

  /** Opens what this tab showed before a reload. A new tab gets the starter, and an offer of the latest draft. */
  private async resume(): Promise<void> {
    const own = tabDraft();
    const snapshot = own ? await upToDate(own.snapshot) : STARTER;
    this.load(snapshot, own);
    if (own) return;
    const [latest] = listDrafts();
    if (!latest) return;
    const action = { title: "Continue it", run: () => this.openDraft(latest) };
    this.session.notice.value = { text: "You have a draft from an earlier visit.", action };
  }

  private followLink(): void {
    if (!isLink(location.hash)) return;
    openLink(location.hash).then((snapshot) => this.replace(snapshot), this.session.complain);
  }

  /** Loads another document, and offers the way back to the draft that it displaces. */
  private replace(snapshot: Snapshot, draft?: Draft): void {
    this.save();
    const left = this.keeper.draft;
    this.load(snapshot, draft);
    if (!left || left.id === draft?.id) return;
    const action = { title: "Return to it", run: () => this.openDraft(left) };
    this.session.notice.value = { text: "Your own text is kept as a draft.", action };
  }

  private load(snapshot: Snapshot, draft?: Draft): void {
    this.stopWatching?.();
    this.current.peek()?.close();
    const session = new Session(snapshot);
    this.keeper = new DraftKeeper(snapshot, draft);
    this.warned = false;
    this.current.value = session;
    this.stopWatching = this.watch(session, snapshot);
  }

  /** Saves the session soon after each change. Gives the way to stop. */
  private watch(session: Session, opened: Snapshot): () => void {
    let before = opened;
    return effect(() => {
      const now = session.snapshot();
      // A reload must bring back the user's own work, and not the link that it began from.
      if (hasOwnWork(before, now)) forgetLink();
      before = now;
      this.timer ??= setTimeout(() => this.save(), SAVE_PAUSE_MS);
    });
  }
}

/** Adds files to the session's program. One that takes the place of a tab's text, perhaps edited, can be undone. */
function addFiles(session: Session, { name = "", job: { source: opened } }: Snapshot): void {
  const job = session.job.value;
  const present = new Map(Object.entries(job.source.files ?? {}));
  const added = { ...opened.files, [name]: opened.text };
  const source = { ...job.source, files: { ...job.source.files, ...added } };
  const replaced = Object.keys(added).filter((file) => present.has(file) && present.get(file) !== added[file]);
  if (replaced.length === 0) session.update({ source });
  else session.adopt({ ...job, source, chosen: undefined }, `Replaced the text of ${replaced.join(", ")}.`);
}

/** Whether the user has changed the job or begun to write an exercise, and not merely looked round. */
function hasOwnWork(before: Snapshot, now: Snapshot): boolean {
  const isWriting = ({ view }: Snapshot) => view?.panel === AUTHOR_PANEL;
  return now.job !== before.job || (isWriting(now) && !isWriting(before));
}

/** Gives the whole address. */
function showInAddressBar(fragment: string): string {
  history.replaceState(history.state, "", fragment);
  return location.href;
}

function forgetLink(): void {
  if (location.hash) history.replaceState(history.state, "", location.pathname + location.search);
}
