// The Termination panel: the verdict, and its argument in paragraphs whose details are folded.
import { useState } from "preact/hooks";
import { sideEngine } from "../engine/client";
import type { Subject } from "../engine/protocol";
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

interface Coverage {
  with_sharing?: boolean;
  without_variables?: boolean;
}

/** A proof that covers only some runs says which in its title. */
function titleOf(termination: keyof typeof VERDICTS, { with_sharing, without_variables }: Coverage): string {
  const { title } = VERDICTS[termination];
  const excluded = [];
  if (without_variables) excluded.push("variables");
  if (!with_sharing) excluded.push("sharing");
  if (termination !== "proved" || excluded.length === 0) return title;
  return `${title}, without ${excluded.join(" or ")}`;
}

export function Termination({ session }: { session: Session }) {
  const subject = session.subject.value;
  // The longer search is granted for one text only.
  const [searchedLonger, setSearchedLonger] = useState<Subject>();
  const milliseconds = searchedLonger === subject ? LONG_MS : SHORT_MS;
  const answer = useAnalysis(session, (about) => sideEngine.call("prove", { ...about, milliseconds }), milliseconds);
  return (
    <Answered answer={answer}>
      {({ termination, summary, proof, loop, ...coverage }) => (
        <>
          <Verdict tone={VERDICTS[termination].tone} title={titleOf(termination, coverage)} text={summary} />
          {loop && (
            <Button onClick={() => watchTerm(session, loop.term)}>
              <Icon name="play" />
              Watch the loop
            </Button>
          )}
          {termination === "unknown" && (
            <>
              {milliseconds < LONG_MS && (
                <Button onClick={() => setSearchedLonger(subject)}>Search for {LONG_MS / 1000} seconds</Button>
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
