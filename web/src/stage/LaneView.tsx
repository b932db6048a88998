import { useSignal } from "@preact/signals";
import { useMemo, useRef, useState } from "preact/hooks";
import { strategyTitle } from "../engine/strategies";
import type { Lane } from "../session/player";
import type { Session } from "../session/session";
import type { Act } from "../tree/acts";
import type { Point } from "../tree/geometry";
import type { Placed } from "../tree/layout";
import type { Picture } from "../tree/picture";
import { Tree } from "../tree/Tree";
import { Scroller } from "../ui/Scroller";
import { Choices, choose } from "./Choices";
import { Conditions, Narration } from "./captions";
import { Ending } from "./Ending";
import { Inspector } from "./Inspector";
import { Prediction, usePrediction } from "./Prediction";
import { actsTo, detailOf, pictureOfLane } from "./pictures";
import type { Pointed } from "./pointing";
import { RuleView } from "./RuleView";
import { EdgeMenu, Legend } from "./regions";
import { StrategySelect } from "./Setup";
import { TermText } from "./TermText";

export interface LaneProps {
  session: Session;
  lane: Lane;
}

interface LaneViewProps extends LaneProps {
  /** 0 for the only run or the first of two, and 1 for the second. */
  number: number;
  magnification: number;
}

/** One run: its rule, its tree, and the words that go with them. */
export function LaneView({ session, lane, number, magnification }: LaneViewProps) {
  const { player } = session;
  const { frame, run } = lane;
  const view = session.view.value;
  const picture = useMemo(() => pictureOfLane(lane, detailOf(view)), [lane, view.states, view.events, view.indices]);
  const pointed = useSignal<string | undefined>(undefined);
  const side = useSignal<Act["side"]>(undefined);
  const shownLane = useRef<Lane | undefined>(undefined);
  const [selectedKey, select] = useState<string>();
  const [edge, setEdge] = useState<{ below: Placed; at: Point; lane: Lane }>();
  const prediction = usePrediction(session, lane);

  const paired = player.lanes.value.length > 1;
  const predicting = view.predict && !paired && !run.job.by_hand;
  const selected = picture.layout.byKey.get(selectedKey ?? "");
  const inspected = predicting ? undefined : selected;

  const actsFrom = (shown?: Picture) => {
    const acts = actsTo(lane, picture, { lane: shownLane.current, picture: shown }, player.speed.peek());
    shownLane.current = lane;
    return acts;
  };

  const fold = ({ node, children }: Placed) => {
    const isFolded = children.length === 0 || node.chain === true;
    player.fold(number, node.id, isFolded);
  };

  const pick = (placed: Placed) => {
    const { node } = placed;
    const [only, another] = lane.choices?.filter((choice) => choice.node === node.id) ?? [];
    // A guess or a choice is about the next step, and so cannot be made in the term before the last.
    if (lane.held && (predicting || lane.choices)) player.holdBefore(false);
    else if (only && !another) choose(session, lane, only);
    else if (node.hidden) fold(placed);
    else if (predicting) prediction.guess(node);
    else select(placed.key);
  };

  return (
    <div class={inspected ? "lane inspecting" : "lane"}>
      {paired && <LaneTitle session={session} lane={lane} number={number} />}
      <RuleView
        session={session}
        lane={lane}
        label={number === 0 ? "Rule" : "Equation of the second"}
        side={side}
        pointed={pointed}
      />
      <div class="lane-body">
        <div class="view">
          <div class="canvas">
            <Tree
              picture={picture}
              actsFrom={actsFrom}
              label={paired ? `Tree ${number + 1}` : "Tree"}
              magnification={magnification}
              choices={lane.held ? undefined : lane.choices?.map(({ node }) => node)}
              selected={selected}
              pointed={pointed}
              onAct={(act) => {
                side.value = act.side;
              }}
              onSelect={(placed) => select(placed?.key)}
              onPick={pick}
              onFold={fold}
              onEdge={(below, at) => setEdge({ below, at, lane })}
            />
            <Conditions frame={frame} />
            {number === 0 && <Legend />}
            {edge?.lane === lane && <EdgeMenu session={session} {...edge} onClose={() => setEdge(undefined)} />}
          </div>
          {inspected && (
            <Inspector
              session={session}
              lane={lane}
              placed={inspected}
              onFold={() => fold(inspected)}
              onClose={() => select(undefined)}
            />
          )}
        </div>
        <Scroller look="caption">
          <TermText text={(lane.held ?? frame).text} layout={picture.layout} pointed={pointed} onPick={pick} />
          {predicting ? <Prediction {...prediction} /> : <Narration lane={lane} />}
          <Conclusion session={session} lane={lane} number={number} pointed={pointed} />
        </Scroller>
      </div>
    </div>
  );
}

/** What stands last in the caption: the steps to choose from, or the end of the run. */
function Conclusion({ session, lane, number, pointed }: LaneProps & { number: number; pointed: Pointed }) {
  if (lane.run.job.by_hand) return <Choices session={session} lane={lane} pointed={pointed} />;
  const label = number === 0 ? "Result" : "Outcome of the second";
  return <Ending session={session} lane={lane} label={label} pointed={pointed} />;
}

function LaneTitle({ session, lane: { run }, number }: LaneProps & { number: number }) {
  return (
    <div class="lane-title">
      {number === 0 ? (
        <strong>{strategyTitle(run.job.strategy)}</strong>
      ) : (
        <StrategySelect
          label="Against"
          value={session.view.value.compare ?? run.job.strategy}
          onChange={(compare) => session.show({ compare })}
        />
      )}
    </div>
  );
}
