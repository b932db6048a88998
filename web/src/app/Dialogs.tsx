import type { Draft } from "../keep/drafts";
import { packLink } from "../keep/link";
import type { Snapshot } from "../keep/snapshot";
import { Answered } from "../panels/analysis";
import type { Session } from "../session/session";
import { siteAddress } from "../site";
import { CopyButton } from "../ui/CopyButton";
import { TextField } from "../ui/controls";
import { Dialog } from "../ui/overlays";
import { useAnswer } from "../ui/useAnswer";
import { Drafts } from "./Drafts";
import { Gallery } from "./Gallery";
import type { Workspace } from "./workspace";

export function Dialogs({ workspace }: { workspace: Workspace }) {
  const name = workspace.dialog.value;
  if (!name) return null;
  const close = () => {
    workspace.dialog.value = undefined;
  };
  const open = (snapshot: Snapshot) => {
    close();
    workspace.open(snapshot);
  };
  const openDraft = (draft: Draft) => {
    close();
    workspace.openDraft(draft);
  };
  const { title, body } = {
    gallery: { title: "Examples", body: <Gallery onOpen={open} /> },
    drafts: { title: "Drafts", body: <Drafts onOpen={openDraft} /> },
    embed: { title: "Embed in a page", body: <Snippet session={workspace.session} /> },
    keys: { title: "Keys", body: <Keys /> },
  }[name];
  return (
    <Dialog title={title} wide={name === "gallery"} onClose={close}>
      {body}
    </Dialog>
  );
}

function Snippet({ session }: { session: Session }) {
  const answer = useAnswer(async () => {
    const fragment = await packLink(session.snapshot());
    const address = siteAddress("embed.html") + fragment;
    return `<iframe src="${address}" title="Lazuli" width="100%" height="560" allow="fullscreen" style="border: 0"></iframe>`;
  }, [session]);
  return (
    <Answered answer={answer}>
      {(snippet) => (
        <>
          <TextField
            label="This HTML shows the stage as it is now, with the program a click away."
            rows={7}
            value={snippet}
          />
          <CopyButton look="primary" text={snippet} />
        </>
      )}
    </Answered>
  );
}

const KEYS = {
  "On the stage": [
    ["→ ←", "Step, and back"],
    ["Space", "Play or pause"],
    ["Home End", "To the start, and finish"],
    ["Esc", "Stop a long run"],
    ["e", "Every event, or rewrites only"],
    ["o", "Skip over the subterm under evaluation"],
    ["PageDown PageUp", "Step and back, for a clicker"],
    ["p", "Present, and Esc to leave"],
    ["[ ]", "Smaller or larger type, while presenting"],
    ["b", "Show the term before the rewrite, or after it"],
    ["i", "Indices on the edges"],
    ["Backspace", "Undo the last choice, in Choose"],
    ["m", "Draw more states, in Map"],
    ["+ - 0 f", "Zoom in, zoom out, fit, follow"],
  ],
  "In the tree": [
    ["↓ ↑ ← →", "Select a node, starting with ↓"],
    ["Enter", "Predict it, choose it or unfold it"],
    [".", "Fold or unfold"],
  ],
  "In the editor": [
    ["Ctrl+Enter", "Run the command on this line"],
    ["Ctrl+Shift+Enter", "Run all commands"],
    ["F9", "Set a breakpoint on this rule"],
    ["Ctrl+Space", "Complete a name"],
    ["F8", "Go to the next problem"],
    ["Tab", "Leave the editor"],
  ],
} as const;

function Keys() {
  return Object.entries(KEYS).map(([place, keys]) => (
    <div key={place}>
      <h3 class="heading">{place}</h3>
      <dl class="keys">
        {keys.map(([names, meaning]) => (
          <div key={names}>
            <dt>
              {names.split(" ").map((name) => (
                <kbd key={name}>{name}</kbd>
              ))}
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </div>
  ));
}
