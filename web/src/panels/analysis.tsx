// What the panels of the analyses have in common.
import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import type { StrategyId, Subject } from "../engine/protocol";
import type { Session } from "../session/session";
import { Prose, sentence } from "../ui/Prose";
import { type Answer, useAnswer } from "../ui/useAnswer";

const TYPING_PAUSE_MS = 250;

/** Asks about the module and the strategy whenever either has changed, or one of `moreInputs`. */
export function useAnalysis<T>(
  session: Session,
  ask: (about: Subject & { strategy: StrategyId }) => Promise<T>,
  ...moreInputs: unknown[]
) {
  const subject = session.subject.value;
  const { strategy } = session.job.value;
  const withSource = async () => {
    const answer = await ask({ ...subject, strategy });
    return { ...answer, source: subject.source };
  };
  // A panel that has just been opened asks at once. After that it waits for the typing to pause.
  const openedOn = useRef(subject);
  const delay = subject === openedOn.current ? 0 : TYPING_PAUSE_MS;
  return useAnswer(withSource, [subject, strategy, ...moreInputs], delay);
}

/** Shows an answer, or that it is on its way, or why there is none. */
export function Answered<T>({ answer, children }: { answer: Answer<T>; children(value: T): ComponentChildren }) {
  return (
    <div class="stack" aria-busy={answer.stale}>
      {answer.stale && <progress aria-label="Working" />}
      {answer.error && (
        <p class="hint">
          <Prose text={sentence(answer.error)} />
        </p>
      )}
      {answer.value && children(answer.value)}
    </div>
  );
}

export function Verdict({ tone, title, text }: { tone: "good" | "bad" | "plain"; title: string; text: string }) {
  return (
    <div class={`callout ${tone}`} role="status">
      <strong>{title}</strong>
      <p>
        <Prose text={text} />
      </p>
    </div>
  );
}
