// The three regions: their legend, and the choice that moves an argument from one to another.
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Region } from "../engine/protocol";
import type { Point } from "../tree/geometry";
import type { Placed } from "../tree/layout";
import type { LaneProps } from "./LaneView";

const REGIONS: [Region, string][] = [
  ["positive", "Evaluated without being asked for"],
  ["on-demand", "Evaluated only when a rule needs to see it"],
  ["lazy", "Not evaluated where it stands"],
];

/** The last number of a position, which may be followed by a remark in brackets. */
const LAST_ARGUMENT = /(\d+)( \(.*)?$/;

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
export function EdgeChoice({ session, lane, below: { node, parent } }: LaneProps & { below: Placed }) {
  const { run } = lane;
  const { event } = lane.held ?? lane.frame;
  const annotate = (region: Region) =>
    run
      .ask("annotate", { event, node: node.id, region })
      .then((fix) => session.applyFix(fix, run.job.source), session.complain);
  const argument = LAST_ARGUMENT.exec(node.position)?.[1];
  return (
    <fieldset class="edge-choice">
      <legend>
        Argument {argument} of <code>{parent?.node.label}</code> is
      </legend>
      <div class="segments">
        {REGIONS.map(([region, meaning]) => (
          <button
            key={region}
            type="button"
            title={meaning}
            aria-pressed={region === node.edge}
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

export function EdgeMenu({ at, onClose, ...edge }: LaneProps & { below: Placed; at: Point; onClose(): void }) {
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
      onToggle={({ newState }) => {
        if (newState === "closed") onClose();
      }}
    >
      <EdgeChoice {...edge} />
    </div>
  );
}
