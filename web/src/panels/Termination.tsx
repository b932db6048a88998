import { useState } from "preact/hooks";
import { sideEngine } from "../engine/client";
import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { Icon } from "../ui/Icon";
import { counted, Prose } from "../ui/Prose";
import { Answered, useAnalysis, Verdict } from "./analysis";

const SHORT_MS = 1500;
const LONG_MS = 15_000;
const MOST_LINES_UNASKED = 8;
const VERDICTS = {
  proved: { tone: "good", title: "Every run ends" },
  loops: { tone: "bad", title: "Some run never ends" },
  unknown: { tone: "plain", title: "Unknown" },
} as const;

export function Termination({ session }: { session: Session }) {
  const subject = session.subject.value;
  // The longer search is granted for one text only.
  const [patientWith, bePatient] = useState<unknown>();
  const milliseconds = patientWith === subject ? LONG_MS : SHORT_MS;
  const answer = useAnalysis(session, (about) => sideEngine.call("prove", { ...about, milliseconds }), milliseconds);
  const play = (term: string) => {
    session.update({
      term,
      module: subject.module,
      command: undefined,
      by_hand: undefined,
      norm: undefined,
      share: undefined,
    });
    session.player.play();
  };
  return (
    <Answered answer={answer}>
      {({ termination, summary, proof, loop }) => (
        <>
          <Verdict {...VERDICTS[termination]} text={summary} />
          {loop && (
            <Button onClick={() => play(loop.term)}>
              <Icon name="play" />
              Watch the loop
            </Button>
          )}
          {termination === "unknown" && (
            <>
              {milliseconds < LONG_MS && (
                <Button onClick={() => bePatient(subject)}>Search for {LONG_MS / 1000} seconds</Button>
              )}
              <p class="hint">To ask AProVE or MU-TERM, export the module as ARI, under Transform.</p>
            </>
          )}
          <ol class="proof">
            {proof.map(({ title, text, lines }, index) => (
              <li key={index}>
                <strong>
                  <Prose text={title} />
                </strong>
                <p>
                  <Prose text={text} />
                </p>
                <Lines lines={lines} />
              </li>
            ))}
          </ol>
        </>
      )}
    </Answered>
  );
}

function Lines({ lines }: { lines: string[] }) {
  if (lines.length === 0) return null;
  const listing = <pre>{lines.join("\n")}</pre>;
  if (lines.length <= MOST_LINES_UNASKED) return listing;
  return (
    <details>
      <summary class="hint">{counted(lines.length, "line")}</summary>
      {listing}
    </details>
  );
}
