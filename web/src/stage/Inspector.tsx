import type { NodeDetails, TreeNode } from "../engine/protocol";
import { Button } from "../ui/controls";
import { IconButton } from "../ui/Icon";
import { Prose, ruleName } from "../ui/Prose";
import { useAnswer } from "../ui/useAnswer";
import type { LaneProps } from "./LaneView";
import { EdgeChoice } from "./regions";

export function Inspector({
  session,
  lane,
  node,
  onFold,
  onClose,
}: LaneProps & { node: TreeNode; onFold(): void; onClose(): void }) {
  const { run, frame } = lane;
  const details = useAnswer(
    () => run.ask("inspect", { event: frame.event, node: node.id }),
    [run, frame.event, node.id],
  );
  const hasChildren = frame.nodes.some(({ parent }) => frame.nodes[parent] === node);
  return (
    <section class="inspector" aria-label="Selected node">
      <header>
        <code class={node.overlined ? "overlined" : ""}>{node.label}</code>
        {(hasChildren || node.hidden) && (
          <Button look="quiet small" onClick={onFold}>
            {node.hidden ? "Unfold" : "Fold"}
          </Button>
        )}
        <IconButton icon="close" label="Close" shortcut="Escape" onClick={onClose} />
      </header>
      {details.error && !session.player.stale.value && <p class="hint">{details.error}</p>}
      {details.value && <Details node={node} details={details.value} />}
      {node.parent >= 0 && <EdgeChoice session={session} lane={lane} below={node} />}
    </section>
  );
}

function Details({ node, details }: { node: TreeNode; details: NodeDetails }) {
  const facts = {
    Position: details.position,
    Sort: details.sort,
    Region: details.region,
    Annotation: details.annotation,
    State: [details.state, node.overlined && "overlined", node.shared && "shared"].filter(Boolean).join(", "),
  };
  return (
    <>
      <dl>
        {Object.entries(facts).map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
      {details.rules.map(({ rule, text, demands, verdict }) => (
        <div key={rule} class="verdict">
          <code>{text}</code>
          <p>
            <Prose text={`${ruleName(rule)} ${verdict}.`} />{" "}
            {demands.length > 0 && <strong>It demands {demands.join(", ")}.</strong>}
          </p>
        </div>
      ))}
    </>
  );
}
