import { useLayoutEffect, useRef } from "preact/hooks";
import type { Region, TreeNode } from "../engine/protocol";
import type { Point } from "../tree/layout";
import type { LaneProps } from "./LaneView";

const REGIONS: [Region, string][] = [
  ["positive", "Evaluated without being asked for"],
  ["on-demand", "Evaluated only when a rule needs to see it"],
  ["lazy", "Not evaluated where it stands"],
];

export function Legend() {
  return (
    <ul class="legend" aria-label="Legend">
      {REGIONS.map(([region, meaning]) => (
        <li key={region} title={meaning}>
          <i class={`swatch ${region}`} />
          {region}
        </li>
      ))}
    </ul>
  );
}

/** Changes the annotation in the source, so that the edge above a node gets another region. */
export function EdgeChoice({ session, lane: { run, frame }, below }: LaneProps & { below: TreeNode }) {
  const annotate = (region: Region) =>
    run
      .ask("annotate", { event: frame.event, node: below.id, region })
      .then((fix) => session.applyFix(fix, run.job.source), session.complain);
  return (
    <fieldset class="edge-choice">
      <legend>
        Argument {/(\d+)( \(.*)?$/.exec(below.position)?.[1]} of <code>{frame.nodes[below.parent]?.label}</code> is
      </legend>
      <div class="segments">
        {REGIONS.map(([region, meaning]) => (
          <button
            key={region}
            type="button"
            title={meaning}
            aria-pressed={region === below.edge}
            onClick={() => annotate(region)}
          >
            <i class={`swatch ${region}`} />
            {region}
          </button>
        ))}
      </div>
    </fieldset>
  );
}

export function EdgeMenu({ at, onClose, ...edge }: LaneProps & { below: TreeNode; at: Point; onClose(): void }) {
  const menu = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    menu.current?.showPopover();
    menu.current?.querySelector<HTMLElement>("[aria-pressed=true]")?.focus();
  }, [at]);
  return (
    <div
      ref={menu}
      popover="auto"
      class="popover edge-menu"
      style={`--x:${at.x}px;--y:${at.y}px`}
      onToggle={({ newState }) => newState === "closed" && onClose()}
    >
      <EdgeChoice {...edge} />
    </div>
  );
}
