import { useState } from "preact/hooks";
import type { Outcome } from "../engine/protocol";
import { CopyButton } from "../ui/CopyButton";
import { Button } from "../ui/controls";
import { Finding } from "../ui/Finding";
import { brief, counted, Prose, sentence } from "../ui/Prose";
import { Scroller } from "../ui/Scroller";
import { useAnswer } from "../ui/useAnswer";
import type { LaneProps } from "./LaneView";
import { type Pointed, pointsAt } from "./pointing";

/** A browser is slow to lay out more text than this. Copy gives the whole. */
const LONGEST_SHOWN = 100_000;
const LONGEST_AT_A_GLANCE = 200;

/** The result, and on request why the run stopped there or does not stop. */
export function Ending({ session, lane, label, pointed }: LaneProps & { label: string; pointed: Pointed }) {
  const { player } = session;
  const { run, frame } = lane;
  const outcome = player.stale.value ? undefined : (lane.beyond ?? frame.outcome);
  const unrecorded = outcome?.stop === "done" && outcome === lane.beyond;
  const explainable = outcome !== undefined && !unrecorded;
  const explanation = useAnswer(
    () => (explainable ? run.ask("explain", {}) : undefined),
    [run, explainable, frame.known.complete],
  );
  const { summary, findings = [] } = (!explanation.stale && explanation.value) || {};
  const [asked, ask] = useState<boolean>();
  const open = asked ?? (findings.length > 0 && player.lanes.value.length === 1 && !session.exercise);
  const ended = outcome?.stop === "done";
  return (
    <div class={`ending ${outcome ? (ended ? "ended" : "stopped") : ""} ${findings.length > 0 ? "stuck" : ""}`}>
      <div class="outcome">
        <span class="heading" aria-hidden="true">
          {ended || !outcome ? "Result" : "Reached"}
        </span>
        <Scroller look="result">
          <output aria-label={label}>
            {outcome && brief(outcome.result, ended ? LONGEST_SHOWN : LONGEST_AT_A_GLANCE)}
          </output>
        </Scroller>
        {outcome && <span class="hint">{describe(outcome)}</span>}
        {ended && outcome.result.length > LONGEST_AT_A_GLANCE && (
          <CopyButton look="quiet small" text={outcome.result} />
        )}
        {unrecorded && !frame.known.complete && (
          <Button look="small" title="The run was too long to record unasked" onClick={() => player.record()}>
            Record the run
          </Button>
        )}
        {summary && (
          <Button look="quiet small" expanded={open} onClick={() => ask(!open)}>
            {ended ? "Why did it stop?" : "Why no end?"}
          </Button>
        )}
      </div>
      {outcome?.reason && (
        <p class="reason">
          <strong>{outcome.stop === "loop" ? "It never ends." : "Stopped at a limit."}</strong>{" "}
          <Prose text={sentence(outcome.reason)} />
        </p>
      )}
      {summary && open && (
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
                  <Button look="small" onClick={() => session.update({ norm: true }, player.index.value)}>
                    Go on with <code>norm</code>
                  </Button>
                )}
              </Finding>
            ))}
          </ul>
        </div>
      )}
    </div>
  );
}

const describe = ({ sort, rewrites }: Outcome) => `${sort} · ${counted(rewrites, "rewrite")}`;
