import { useSignal } from "@preact/signals";
import { useState } from "preact/hooks";
import type { TreeNode } from "../engine/protocol";
import { strategyTitle } from "../engine/strategies";
import { showsOverlines } from "../keep/snapshot";
import type { Lane } from "../session/player";
import type { Session } from "../session/session";
import type { Point } from "../tree/layout";
import { Tree } from "../tree/Tree";
import { Prose, sentence } from "../ui/Prose";
import { Choices, choose } from "./Choices";
import { Narration, TermText } from "./captions";
import { Ending } from "./Ending";
import { Inspector } from "./Inspector";
import { Prediction, usePrediction } from "./Prediction";
import { EdgeMenu, Legend } from "./regions";
import { StrategySelect } from "./Setup";

export interface LaneProps {
  session: Session;
  lane: Lane;
}

/** One run: its tree, and the words that go with it. */
export function LaneView({ session, lane, number }: LaneProps & { number: number }) {
  const { player } = session;
  const { frame, run } = lane;
  const view = session.view.value;
  const pointed = useSignal<string | undefined>(undefined);
  const [selectedId, select] = useState<string>();
  const [edge, setEdge] = useState<{ below: TreeNode; at: Point; lane: Lane }>();
  const prediction = usePrediction(session, lane);
  const selected = frame.nodes.find(({ id }) => id === selectedId);
  const paired = player.lanes.value.length > 1;
  const predicting = view.predict && !paired && !run.job.by_hand;
  const fold = (node: TreeNode) =>
    player.fold(number, node.id, !frame.nodes.some(({ parent }) => frame.nodes[parent] === node) || !!node.chain);

  const pick = (node: TreeNode) => {
    const [only, another] = lane.choices?.filter((choice) => choice.node === node.id) ?? [];
    if (only && !another) choose(session, lane, only);
    else if (node.hidden) fold(node);
    else if (predicting) prediction.guess(node);
    else select(node.id);
  };

  return (
    <div class="lane">
      {paired && (
        <div class="lane-title">
          {number === 0 ? (
            <strong>{strategyTitle(run.job.strategy)}</strong>
          ) : (
            <StrategySelect
              label="Against"
              value={view.compare ?? run.job.strategy}
              onChange={(compare) => session.show({ compare })}
            />
          )}
        </div>
      )}
      <div class="view">
        <div class={showsOverlines(view) ? "canvas scholarly" : "canvas"}>
          <Tree
            lane={lane}
            label={paired ? `Tree ${number + 1}` : "Tree"}
            states={view.states ?? false}
            speed={player.speed.value}
            selected={selected?.id}
            pointed={pointed}
            onSelect={(node) => select(node?.id)}
            onPick={pick}
            onFold={fold}
            onEdge={(below, at) => setEdge({ below, at, lane })}
          />
          {frame.conditions.length > 0 && (
            <ol class="conditions" aria-label="Conditions under evaluation">
              {frame.conditions.map((title, depth) => (
                <li key={depth}>
                  <Prose text={sentence(title).slice(0, -1)} />
                </li>
              ))}
            </ol>
          )}
          {number === 0 && <Legend />}
          {edge?.lane === lane && <EdgeMenu session={session} {...edge} onClose={() => setEdge(undefined)} />}
        </div>
        {selected && !predicting && (
          <Inspector
            session={session}
            lane={lane}
            node={selected}
            onFold={() => fold(selected)}
            onClose={() => select(undefined)}
          />
        )}
      </div>
      <div class="caption">
        <TermText frame={frame} pointed={pointed} onPick={pick} />
        {predicting ? <Prediction {...prediction} /> : <Narration lane={lane} />}
        {run.job.by_hand ? (
          <Choices session={session} lane={lane} pointed={pointed} />
        ) : (
          <Ending
            session={session}
            lane={lane}
            label={number === 0 ? "Result" : "Outcome of the second"}
            pointed={pointed}
          />
        )}
      </div>
    </div>
  );
}
