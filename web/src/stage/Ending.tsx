import { useState } from "preact/hooks";
import type { Explanation, Outcome } from "../engine/protocol";
import { CopyButton } from "../ui/CopyButton";
import { Button } from "../ui/controls";
import { Finding } from "../ui/Finding";
import { brief, counted, Prose, sentence } from "../ui/Prose";
import { Scroller } from "../ui/Scroller";
import { useAnswer } from "../ui/useAnswer";
import type { LaneProps } from "./LaneView";
import { Omissions } from "./OutcomeView";
import { type Pointed, pointsAt } from "./pointing";

/** A browser is slow to lay out more text than this. Copy gives the whole. */
const LONGEST_SHOWN = 100_000;
const LONGEST_AT_A_GLANCE = 200;

interface EndingProps extends LaneProps {
  /** The result's name. Of two lanes, only the first has the plain one. */
  label: string;
  pointed: Pointed;
}

function classOf(outcome: Outcome | undefined, stuck: boolean): string {
  if (!outcome) return "ending";
  const how = outcome.stop === "done" ? "ended" : "stopped";
  return stuck ? `ending ${how} stuck` : `ending ${how}`;
}

/** The result, and on request why the run stopped there or does not stop. */
export function Ending({ session, lane, label, pointed }: EndingProps) {
  const { player } = session;
  const { run, frame } = lane;
  const outcome = player.stale.value ? undefined : (lane.beyond ?? frame.outcome);
  const ended = outcome?.stop === "done";
  const unrecorded = ended && outcome === lane.beyond;
  const explainable = outcome !== undefined && !unrecorded;
  const answer = useAnswer(
    () => (explainable ? run.ask("explain", {}) : undefined),
    [run, explainable, frame.known.complete],
  );
  const explanation = answer.stale ? undefined : answer.value;
  const stuck = explanation !== undefined && explanation.findings.length > 0;
  // The reasons show unasked, except where they would crowd a comparison or give an exercise away.
  const opensUnasked = stuck && player.lanes.value.length === 1 && !session.exercise;
  const [chosen, setOpen] = useState<boolean>();
  const open = chosen ?? opensUnasked;
  return (
    <div class={classOf(outcome, stuck)}>
      <div class="outcome">
        <span class="heading" aria-hidden="true">
          {ended || !outcome ? "Result" : "Reached"}
        </span>
        <Scroller look="result">
          <output aria-label={label}>
            {outcome && brief(outcome.result, ended ? LONGEST_SHOWN : LONGEST_AT_A_GLANCE)}
          </output>
        </Scroller>
        {outcome && (
          <span class="hint">
            {outcome.sort} · {counted(outcome.rewrites, "rewrite")}
          </span>
        )}
        {ended && outcome.result.length > LONGEST_AT_A_GLANCE && (
          <CopyButton look="quiet small" text={outcome.result} />
        )}
        {unrecorded && !frame.known.complete && (
          <Button look="small" title="The run was too long to record unasked" onClick={() => player.record()}>
            Record the run
          </Button>
        )}
        {explanation?.summary && (
          <Button look="quiet small" expanded={open} onClick={() => setOpen(!open)}>
            {ended ? "Why did it stop?" : "Why no end?"}
          </Button>
        )}
      </div>
      <Omissions without={outcome?.without} />
      {outcome?.reason && (
        <p class="reason">
          <strong>{outcome.stop === "loop" ? "It never ends." : "Stopped at a limit."}</strong>{" "}
          <Prose text={sentence(outcome.reason)} />
        </p>
      )}
      {explanation?.summary && open && (
        <Why session={session} lane={lane} explanation={explanation} ended={ended} pointed={pointed} />
      )}
    </div>
  );
}

interface WhyProps extends LaneProps {
  explanation: Explanation;
  ended: boolean;
  pointed: Pointed;
}

function Why({ session, lane: { run }, explanation: { summary, findings }, ended, pointed }: WhyProps) {
  const goOnWithNorm = () => session.update({ norm: true }, session.player.index.value);
  return (
    <div class="why">
      {(ended || findings.length === 0) && (
        <p>
          <Prose text={summary} />
        </p>
      )}
      <ul class="findings">
        {findings.map((finding, index) => (
          <Finding
            key={index}
            session={session}
            source={run.job.source}
            finding={finding}
            {...pointsAt(pointed, finding.node)}
          >
            {finding.norm && !run.job.norm && (
              <Button look="small" onClick={goOnWithNorm}>
                Go on with <code>norm</code>
              </Button>
            )}
          </Finding>
        ))}
      </ul>
    </div>
  );
}
