import { useEffect, useState } from "preact/hooks";
import { packLink } from "../keep/link";
import type { Snapshot } from "../keep/snapshot";
import { Session } from "../session/session";
import { siteAddress } from "../site";
import { Stage } from "../stage/Stage";
import { pressShortcut } from "../stage/shortcuts";
import { Button } from "../ui/controls";
import { Icon } from "../ui/Icon";
import { late } from "../ui/late";
import { Toast } from "../ui/overlays";
import { useAnswer } from "../ui/useAnswer";
import { Check } from "./Check";
import { editsProgram } from "./example";

/** The link to the playground is packed anew only once the stage has rested for this long. */
const LINK_PAUSE_MS = 150;

/** The editor is most of the page's script, and most readers never open it. An empty box holds its place. */
const Program = late(
  async () => (await import("../editor/Program")).Program,
  () => <div class="program" />,
);

interface LiveExampleProps {
  snapshot: Snapshot;
  /** Shows an exercise's task and hint, which a tutorial has in its own text. */
  briefed?: boolean;
}

/** A stage inside another page, whose program is a click away. */
export function LiveExample({ snapshot, briefed }: LiveExampleProps) {
  const [session, setSession] = useState(() => new Session(snapshot));
  const { exercise } = snapshot;
  const [editing, setEditing] = useState(editsProgram(exercise));
  useEffect(() => () => session.close(), [session]);
  // A finding that points into the program opens it.
  useEffect(() => {
    return session.revealed.subscribe((range) => {
      if (range) setEditing(true);
    });
  }, [session]);
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only passes keys on to the buttons inside
    <div class="live" tabindex={-1} onKeyDown={(event) => pressShortcut(event, event.currentTarget)}>
      <div class="live-bar">
        <Button look="quiet small" expanded={editing} onClick={() => setEditing(!editing)}>
          <Icon name="caret" />
          Program
        </Button>
        <Button look="quiet small" onClick={() => setSession(new Session(snapshot))}>
          Reset
        </Button>
        <PlaygroundLink session={session} />
      </div>
      <div class="live-body" key={session}>
        {editing && <Program session={session} />}
        <Stage session={session} />
      </div>
      {exercise && <Check session={session} exercise={exercise} briefed={briefed} />}
      <Toast session={session} />
    </div>
  );
}

function PlaygroundLink({ session }: { session: Session }) {
  const snapshot = session.snapshot();
  const { value } = useAnswer(() => packLink(snapshot), [snapshot.job, snapshot.view, snapshot.step], LINK_PAUSE_MS);
  return (
    <a class="button quiet small" target="_blank" rel="noopener" href={value && siteAddress("index.html") + value}>
      Open in the playground
    </a>
  );
}
