import type { Choice } from "../engine/protocol";
import type { Lane } from "../session/player";
import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { Prose, ruleName } from "../ui/Prose";
import { type Pointed, pointsAt } from "./captions";
import type { LaneProps } from "./LaneView";

export function choose(session: Session, { run, frame }: Lane, { rule, position }: Choice): void {
  session.update({ chosen: [...(run.job.chosen ?? []), { rule, position }] });
  session.player.goToRewrite(frame.rewrites + 1);
}

/** The steps that the user may take next, in a run by hand. */
export function Choices({ session, lane, pointed }: LaneProps & { pointed: Pointed }) {
  const { choices, run, frame } = lane;
  const chosen = run.job.chosen ?? [];
  const takeBack = () => {
    session.update({ chosen: chosen.slice(0, -1) });
    session.player.goToRewrite(Math.max(0, frame.known.rewrites - 1));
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
            <Prose text={`${ruleName(choice.rule)} at ${choice.position}`} />
          </span>
        </Button>
      ))}
      {chosen.length > 0 && (
        <Button look="quiet small" shortcut="Backspace" onClick={takeBack}>
          Undo the last choice
        </Button>
      )}
    </div>
  );
}
