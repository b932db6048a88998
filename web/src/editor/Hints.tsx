// The hints of a module: missing cases, and equations whose order matters. They are listed beneath the
// editor, and underlined in it. Each has a term that the engine has run, and a button to watch that run.
import "./hints.css";
import { useEffect, useState } from "preact/hooks";
import { engine, sideEngine } from "../engine/client";
import type { Hint, Source } from "../engine/protocol";
import { watchTerm } from "../panels/watch";
import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { Finding } from "../ui/Finding";
import { Icon } from "../ui/Icon";
import { counted } from "../ui/Prose";
import { Scroller } from "../ui/Scroller";
import { useAnswer } from "../ui/useAnswer";
import { shownHints } from "./hint-marks";

/** Hints wait for a longer pause than errors do: a function that is half typed always lacks a case. */
const TYPING_PAUSE_MS = 900;
/** In a text of more characters, the search for hints could hold up the errors of the next key. */
const LONG_TEXT = 2000;

/** Gives the hints of the text as it stands, or nothing while they are being looked for. */
function useHints(session: Session): Hint[] | undefined {
  const subject = session.subject.value;
  const { strategy } = session.job.value;
  const searcher = subject.source.text.length > LONG_TEXT ? sideEngine : engine;
  const ask = () => searcher.call("hints", { ...subject, strategy });
  const answer = useAnswer(ask, [subject, strategy], TYPING_PAUSE_MS);
  // A module with errors is refused, and has no hints.
  return answer.stale ? undefined : answer.value;
}

function summaryOf(hints: Hint[]): string {
  const missing = hints.filter(({ kind }) => kind === "missing-case").length;
  const overlaps = hints.length - missing;
  const parts = [];
  if (missing > 0) parts.push(counted(missing, "missing case"));
  if (overlaps > 0) parts.push(`${counted(overlaps, "overlap")} where order matters`);
  return `${hints.length === 1 ? "Hint" : "Hints"}: ${parts.join(", ")}`;
}

export function Hints({ session }: { session: Session }) {
  const hints = useHints(session);
  const source = session.source.value;
  const [open, setOpen] = useState(false);
  useEffect(() => {
    shownHints(session).value = hints ?? [];
  }, [session, hints]);
  if (!hints?.length) return null;
  return (
    <details class="hints" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{summaryOf(hints)}</summary>
      {open && (
        <Scroller look="hint-list">
          <ul class="findings" aria-label="Hints">
            {hints.map((hint) => (
              <HintItem key={hint.message} session={session} source={source} hint={hint} />
            ))}
          </ul>
        </Scroller>
      )}
    </details>
  );
}

function HintItem({ session, source, hint }: { session: Session; source: Source; hint: Hint }) {
  const { witness, other } = hint;
  return (
    <Finding session={session} source={source} finding={hint}>
      <div class="hint-runs">
        <Button look="small" title={witness.term} onClick={() => watchTerm(session, witness.term)}>
          <Icon name="play" />
          Watch it
        </Button>
        {other && (
          <Button look="small" title={other.term} onClick={() => watchTerm(session, other.term)}>
            <Icon name="play" />
            Watch the other way
          </Button>
        )}
      </div>
    </Finding>
  );
}
