import { useState } from "preact/hooks";
import { engine } from "../engine/client";
import type { Job, Verdict } from "../engine/protocol";
import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { Prose } from "../ui/Prose";
import type { Assignment } from "./example";

interface CheckProps {
  session: Session;
  exercise: Assignment;
  /** Shows the task and the hint, which a tutorial has in its own text. */
  briefed?: boolean;
}

/** Has the engine check the session as an answer to an exercise. */
export function Check({ session, exercise, briefed }: CheckProps) {
  const job = session.job.value;
  const [graded, setGraded] = useState<Verdict & { job: Job }>();
  const grade = graded?.job === job ? graded : undefined;
  const check = () =>
    session
      .settled()
      .then((attempt) => engine.call("grade", { exercise, attempt }))
      .then((grade) => setGraded({ ...grade, job }), session.complain);
  return (
    <div class={briefed ? "exercise briefed" : "exercise"}>
      {briefed && (
        <p>
          <strong>Exercise.</strong> <Prose text={exercise.task} />
        </p>
      )}
      {briefed && exercise.hint && (
        <details>
          <summary>Hint</summary>
          <Prose text={exercise.hint} />
        </details>
      )}
      <div class="row">
        <Button look="gold" onClick={check}>
          Check my answer
        </Button>
        <Button look="quiet" onClick={() => session.adopt(exercise.solution, "This is one solution.")}>
          Show a solution
        </Button>
      </div>
      <p role="status" class={grade && `callout ${grade.passed ? "good" : "bad"}`}>
        {grade && <Prose text={grade.message} />}
      </p>
    </div>
  );
}
