import { useEffect, useState } from "preact/hooks";
import { Check } from "../example/Check";
import type { Session } from "../session/session";
import { Stage } from "../stage/Stage";
import { pressShortcut } from "../stage/shortcuts";
import { late } from "../ui/late";
import { Toast } from "../ui/overlays";
import { Dialogs } from "./Dialogs";
import { Header } from "./Header";
import { Splitter } from "./Splitter";
import { Tools } from "./Tools";
import type { Workspace } from "./workspace";

/** The editor is most of the page's script, and the first tree does not wait for it. */
const Program = late(async () => (await import("../editor/Program")).Program, PlainProgram);

/** The program as bare text, until the editor has come. */
function PlainProgram({ session }: { session: Session; hints?: boolean }) {
  return <pre class="plain-program">{session.source.value.text}</pre>;
}

/** The playground: the header, and the editor, the stage and the tools side by side. */
export function App({ workspace }: { workspace: Workspace }) {
  const { session } = workspace;
  const dropping = useFileDrop(workspace);
  useEffect(() => {
    const listener = (event: KeyboardEvent) => pressShortcut(event, document);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
  return (
    <div class="app">
      <Header workspace={workspace} />
      <main class="workbench" key={session}>
        <Source session={session} />
        <Splitter text={session.source.peek().text} />
        <Stage session={session} />
        <Tools workspace={workspace} />
      </main>
      <Dialogs workspace={workspace} />
      <Toast session={session} />
      {dropping && <div class="drop-target">Drop files to open them</div>}
    </div>
  );
}

function Source({ session }: { session: Session }) {
  return (
    <div class="source">
      {session.exercise && <Check session={session} exercise={session.exercise} briefed />}
      <Program session={session} hints={!session.exercise} />
    </div>
  );
}

/** Opens files that are dropped anywhere on the page. True while some are held over it. */
function useFileDrop(workspace: Workspace): boolean {
  // Each element under the pointer reports its own entering and leaving, so these are counted.
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const control = new AbortController();
    const on = (type: "dragenter" | "dragleave" | "dragover" | "drop", act: (files: File[]) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        act([...event.dataTransfer.files]);
      };
      addEventListener(type, listener, { signal: control.signal });
    };
    on("dragenter", () => setDepth((depth) => depth + 1));
    on("dragleave", () => setDepth((depth) => Math.max(0, depth - 1)));
    // A browser allows a drop only where this event is cancelled.
    on("dragover", () => undefined);
    on("drop", (files) => {
      setDepth(0);
      if (files.length > 0) workspace.openFiles(files);
    });
    return () => control.abort();
  }, [workspace]);
  return depth > 0;
}
