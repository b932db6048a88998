import type { NodeDetails, TreeNode } from "../engine/protocol";
import type { Placed } from "../tree/layout";
import { Button } from "../ui/controls";
import { IconButton } from "../ui/Icon";
import { Prose, ruleName, sentence } from "../ui/Prose";
import { Scroller } from "../ui/Scroller";
import { useAnswer } from "../ui/useAnswer";
import type { LaneProps } from "./LaneView";
import { EdgeChoice } from "./regions";

interface InspectorProps extends LaneProps {
  placed: Placed;
  onFold(): void;
  onClose(): void;
}

/** All that is known of the selected node. */
export function Inspector({ session, lane, placed, onFold, onClose }: InspectorProps) {
  const { run } = lane;
  const { node } = placed;
  const { event } = lane.held ?? lane.frame;
  const details = useAnswer(() => run.ask("inspect", { event, node: node.id }), [run, event, node.id]);
  const foldable = placed.children.length > 0 || node.hidden !== undefined;
  return (
    <section class="inspector" aria-label="Selected node">
      <header>
        <code class={node.overlined ? "overlined" : ""}>{node.label}</code>
        {foldable && (
          <Button look="quiet small" onClick={onFold}>
            {node.hidden ? "Unfold" : "Fold"}
          </Button>
        )}
        <IconButton icon="close" label="Close" shortcut="Escape" onClick={onClose} />
      </header>
      <Scroller look="details">
        {details.error && !session.player.stale.value && <p class="hint">{details.error}</p>}
        {details.value && <Details node={node} details={details.value} />}
        {placed.parent && <EdgeChoice session={session} lane={lane} below={placed} />}
      </Scroller>
    </section>
  );
}

function Details({ node, details }: { node: TreeNode; details: NodeDetails }) {
  const states = [details.state, node.overlined && "overlined", node.shared && "shared"];
  const facts = Object.entries({
    Position: details.within ? `${details.position} in ${details.within}` : details.position,
    Sort: details.sort,
    Region: details.region,
    Annotation: details.annotation,
    State: states.filter(Boolean).join(", "),
  });
  const known = facts.filter(([, value]) => value);
  return (
    <>
      <dl>
        {known.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              <Prose text={value} />
            </dd>
          </div>
        ))}
      </dl>
      {details.rules.map(({ rule, text, demands, verdict }, index) => (
        <div key={index} class="verdict">
          <code>{text}</code>
          <p>
            <Prose text={sentence(`${ruleName(rule)} ${verdict}`)} />{" "}
            {demands.length > 0 && <strong>It demands {demands.join(", ")}.</strong>}
          </p>
        </div>
      ))}
    </>
  );
}
