// The Termination panel: the verdict, and its argument in paragraphs whose details are folded.
import { useState } from "preact/hooks";
import { sideEngine } from "../engine/client";
import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { Icon } from "../ui/Icon";
import { counted, Prose } from "../ui/Prose";
import { Answered, useAnalysis, Verdict } from "./analysis";
import { watchTerm } from "./watch";

const SHORT_MS = 1500;
const LONG_MS = 15_000;
const VERDICTS = {
  proved: { tone: "good", title: "Every run ends" },
  loops: { tone: "bad", title: "Some run never ends" },
  unknown: { tone: "plain", title: "Unknown" },
} as const;

/** A proof that covers only some runs says which in its title. */
function provedTitle(withSharing?: boolean, withoutVariables?: boolean): string {
  const limits = [];
  if (withoutVariables) limits.push("variables");
  if (!withSharing) limits.push("sharing");
  return limits.length === 0 ? VERDICTS.proved.title : `Every run ends, without ${limits.join(" or ")}`;
}

export function Termination({ session }: { session: Session }) {
  const subject = session.subject.value;
  // The longer search is granted for one text only.
  const [patientWith, bePatient] = useState<unknown>();
  const milliseconds = patientWith === subject ? LONG_MS : SHORT_MS;
  const answer = useAnalysis(session, (about) => sideEngine.call("prove", { ...about, milliseconds }), milliseconds);
  return (
    <Answered answer={answer}>
      {({ termination, summary, proof, loop, with_sharing, without_variables }) => (
        <>
          <Verdict
            tone={VERDICTS[termination].tone}
            title={
              termination === "proved" ? provedTitle(with_sharing, without_variables) : VERDICTS[termination].title
            }
            text={summary}
          />
          {loop && (
            <Button onClick={() => watchTerm(session, loop.term)}>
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
  return (
    <details>
      <summary class="hint">Details ({counted(lines.length, "line")})</summary>
      <pre>{lines.join("\n")}</pre>
    </details>
  );
}
