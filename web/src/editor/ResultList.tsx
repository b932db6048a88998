// The answers of Run all, each under its command, as Maude prints them. A click puts a command on the stage.
import type { Answer, Results } from "../session/results";
import type { Session } from "../session/session";
import { Omissions, OutcomeView } from "../stage/OutcomeView";
import { Button } from "../ui/controls";
import { IconButton } from "../ui/Icon";
import { brief, counted, Prose, sentence } from "../ui/Prose";
import { Scroller } from "../ui/Scroller";

const LONGEST_COMMAND = 120;

export function ResultList({ session, results }: { session: Session; results: Results }) {
  const answers = results.answers.value;
  const current = results.holdFor(session.job.value);
  const watched = session.job.value.term === undefined ? session.runnable.value.command : undefined;
  const busy = answers.some(({ state }) => state === "running");
  const watch = ({ task }: Answer) => {
    session.update({ command: task.command, term: task.term, module: task.module });
    // On a narrow screen the stage is above the editor, and out of sight.
    document.activeElement?.closest(".workbench, .live")?.querySelector(".stage")?.scrollIntoView({ block: "nearest" });
  };
  return (
    <section class="results" aria-label="Results">
      <header>
        <h2 class="heading">Results</h2>
        <span class="hint" role="status">
          {current ? summaryOf(answers) : "Out of date: press Run all again."}
        </span>
        {busy && (
          <Button look="small" onClick={() => results.stopCurrent()}>
            Stop this one
          </Button>
        )}
        <IconButton icon="close" label="Close the list" onClick={() => session.closeResults()} />
      </header>
      <Scroller look={current ? "answers" : "answers outdated"}>
        {answers.length === 0 && (
          <p class="hint">
            The program has no commands. Write one after the module: <code>red</code>, a term, and a full stop.
          </p>
        )}
        <ol>
          {answers.map((answer, index) => (
            <li key={index}>
              <button
                type="button"
                class="entry"
                title="Watch it on the stage"
                aria-current={answer.task.command === watched}
                disabled={session.source.value !== results.job.source}
                onClick={() => watch(answer)}
              >
                <code class="command">{brief(answer.text, LONGEST_COMMAND)}</code> <AnswerView answer={answer} />
                <Omissions without={answer.outcome?.without} />
              </button>
            </li>
          ))}
        </ol>
      </Scroller>
    </section>
  );
}

function summaryOf(answers: Answer[]): string {
  const running = answers.findIndex(({ state }) => state === "running");
  return running < 0 ? counted(answers.length, "command") : `Running ${running + 1} of ${answers.length}`;
}

function AnswerView({ answer: { state, rewrites, outcome, refusal } }: { answer: Answer }) {
  if (outcome) return <OutcomeView outcome={outcome} />;
  if (refusal) {
    return (
      <span class="bad">
        <Prose text={sentence(refusal)} />
      </span>
    );
  }
  if (state === "waiting") return <span class="hint">Waiting…</span>;
  const count = counted(rewrites, "rewrite");
  return <span class="hint">{state === "stopped" ? `Stopped after ${count}.` : `Running: ${count}…`}</span>;
}
