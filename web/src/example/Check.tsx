import { useRef, useState } from "preact/hooks";
import { engine } from "../engine/client";
import type { Job, Verdict } from "../engine/protocol";
import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { Prose } from "../ui/Prose";
import type { Assignment } from "./example";
import { rememberSolved } from "./solved";

interface CheckProps {
  session: Session;
  exercise: Assignment;
  /** Shows the task and the hint, which a tutorial has in its own text. */
  briefed?: boolean;
}

/** A verdict holds for the job that it was given for. */
interface Graded extends Verdict {
  job: Job;
}

/** Has the engine check the session as an answer to an exercise. */
export function Check({ session, exercise, briefed }: CheckProps) {
  const job = session.job.value;
  const [graded, setGraded] = useState<Graded>();
  const verdict = graded?.job === job ? graded : undefined;
  // The job that Show a solution put on the stage. Any edit makes a new job, which is the reader's own.
  const shownSolution = useRef<Job | undefined>(undefined);

  async function check(): Promise<void> {
    const attempt = await session.settled();
    const answer = await engine.call("grade", { exercise, attempt });
    setGraded({ ...answer, job });
    const isCopied = job === shownSolution.current;
    if (answer.passed && exercise.id && !isCopied) rememberSolved(exercise.id);
  }

  function showSolution(): void {
    session.adopt(exercise.solution, "This is one solution.");
    shownSolution.current = session.job.value;
  }

  /** Puts a term that fails on the stage. The verdict stays, since the answer is the same. */
  function watch(failed: Graded): void {
    session.update({ term: failed.term });
    setGraded({ ...failed, job: session.job.value });
  }

  return (
    <div class={briefed ? "exercise briefed" : "exercise"}>
      {briefed && <Briefing exercise={exercise} />}
      <div class="row">
        <Button look="gold" onClick={() => check().catch(session.complain)}>
          Check my answer
        </Button>
        <Button look="quiet" onClick={showSolution}>
          Show a solution
        </Button>
        {verdict?.term && verdict.term !== job.term && (
          <Button onClick={() => watch(verdict)}>Watch the term that fails</Button>
        )}
      </div>
      <p role="status" class={verdict && `callout ${verdict.passed ? "good" : "bad"}`}>
        {verdict && <Prose text={verdict.message} />}
      </p>
    </div>
  );
}

function Briefing({ exercise }: { exercise: Assignment }) {
  return (
    <>
      <p>
        <strong>Exercise.</strong> <Prose text={exercise.task} />
      </p>
      {exercise.hint && (
        <details>
          <summary>Hint</summary>
          <Prose text={exercise.hint} />
        </details>
      )}
    </>
  );
}
