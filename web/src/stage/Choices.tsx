import type { Choice } from "../engine/protocol";
import { isSearch } from "../map/mode";
import { RULES } from "../map/relations";
import type { Lane } from "../session/player";
import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { Prose, ruleName } from "../ui/Prose";
import type { LaneProps } from "./LaneView";
import { type Pointed, pointsAt } from "./pointing";

const ACTIVATION = "activate";

export function choose(session: Session, { run, frame }: Lane, { rule, position, match }: Choice): void {
  session.update({ chosen: [...(run.job.chosen ?? []), { rule, position, match }] });
  // An activation is no rewrite, and under `rl` rules a step is followed by the rewrites of the equations.
  if (rule === ACTIVATION || run.job.by_hand === RULES) session.player.finish();
  else session.player.goToRewrite(frame.rewrites + 1);
}

/** Where one rule matches a node in several ways, the result tells the choices apart. */
function titleOf(choice: Choice, all: Choice[]): string {
  const { rule, position, result } = choice;
  if (rule === ACTIVATION && result === undefined) return `Activate ${position}`;
  const ambiguous = all.some((other) => other !== choice && other.rule === rule && other.position === position);
  return `${ruleName(rule)} at ${position}${ambiguous ? `, giving \`${result}\`` : ""}`;
}

/** The steps that the user may take next, in a run by hand. */
export function Choices({ session, lane, pointed }: LaneProps & { pointed: Pointed }) {
  const { choices, run } = lane;
  const chosen = run.job.chosen ?? [];
  const takeBack = () => {
    // The lane may still show the run from before the last choice, so the job says what to take back.
    session.update({ chosen: session.job.value.chosen?.slice(0, -1) });
    session.player.finish();
  };
  return (
    <div class="choices">
      {choices ? (
        <span class="heading">{choices.length > 0 ? "Choose a rewrite" : "No rewrite is allowed"}</span>
      ) : (
        <Button look="small" onClick={() => session.player.finish()}>
          Go to the end to choose
        </Button>
      )}
      {choices?.map((choice, index) => (
        <Button
          key={index}
          look="small gold"
          title={choice.text}
          onClick={() => choose(session, lane, choice)}
          {...pointsAt(pointed, choice.node)}
        >
          <span>
            <Prose text={titleOf(choice, choices)} />
          </span>
        </Button>
      ))}
      {chosen.length > 0 && (
        <Button look="quiet small" shortcut="Backspace" onClick={takeBack}>
          Undo the last choice
        </Button>
      )}
      {(session.view.value.map || isSearch(session)) && (
        <Button look="quiet small" onClick={() => session.update({ by_hand: undefined })}>
          Back to the map
        </Button>
      )}
    </div>
  );
}
