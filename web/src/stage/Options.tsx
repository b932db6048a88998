import type { Sharing } from "../engine/protocol";
import { strategyInfo } from "../engine/strategies";
import { DEFAULT_NODES } from "../session/lanes";
import type { Session } from "../session/session";
import { Checkbox, NumberField, Select } from "../ui/controls";
import { Icon } from "../ui/Icon";
import { Popover } from "../ui/overlays";
import { formatCount } from "../ui/Prose";

const SHARING: [Sharing, string][] = [
  ["none", "None"],
  ["variables", "Variables"],
  ["subterms", "Equal subterms"],
];
const NODE_BUDGETS = [40, DEFAULT_NODES, 500, 2000].map(
  (nodes) => [String(nodes), `${formatCount(nodes)} nodes`] as const,
);

export function Options({ session }: { session: Session }) {
  const job = session.job.value;
  const info = strategyInfo(job.strategy);
  const modules = session.reading.value?.overview.modules.map(({ name }) => [name, name] as const) ?? [];
  const inForce = [job.norm && "norm", job.share && job.share !== "none" && "sharing"].filter(Boolean).join(", ");
  const face = (
    <>
      <Icon name="options" />
      <span class="button-text">Options</span>
      {inForce && <span class="badge">{inForce}</span>}
    </>
  );
  return (
    <Popover face={face}>
      {info && !job.by_hand && (
        <p class="hint">
          <strong>{info.title}.</strong> {info.summary} ({info.source})
        </p>
      )}
      <p class="heading">Evaluation</p>
      {modules.length > 1 && (
        <Select
          label="Module"
          value={session.subject.value.module ?? modules.at(-1)?.[0]}
          options={modules}
          onChange={(module) => session.update({ module, term: session.term.value, command: undefined })}
        />
      )}
      <Checkbox checked={job.norm} onChange={(norm) => session.update({ norm })}>
        Go on inside the arguments (<code>norm</code>)
      </Checkbox>
      {info?.transforms && (
        <Checkbox checked={job.transformed} onChange={(transformed) => session.update({ transformed })}>
          Show the thunks
        </Checkbox>
      )}
      <Select
        label="Sharing"
        value={job.share ?? "none"}
        options={SHARING}
        onChange={(share) => session.update({ share })}
      />
      <NumberField
        label="Most rewrites"
        placeholder="Automatic"
        value={job.max_rewrites}
        onChange={(max_rewrites) => session.update({ max_rewrites })}
      />
      <StepOptions session={session} />
      <PictureOptions session={session} />
    </Popover>
  );
}

function StepOptions({ session }: { session: Session }) {
  const view = session.view.value;
  return (
    <>
      <p class="heading">Stepping</p>
      <Checkbox checked={view.over_conditions} onChange={(over_conditions) => session.show({ over_conditions })}>
        Step over conditions
      </Checkbox>
      <Checkbox checked={view.over_built_ins} onChange={(over_built_ins) => session.show({ over_built_ins })}>
        Step over built-in operations
      </Checkbox>
    </>
  );
}

function PictureOptions({ session }: { session: Session }) {
  const view = session.view.value;
  return (
    <>
      <p class="heading">Picture</p>
      <Checkbox checked={view.indices ?? true} shortcut="i" onChange={(indices) => session.show({ indices })}>
        Write indices on the edges
      </Checkbox>
      <Checkbox checked={view.numerals} onChange={(numerals) => session.show({ numerals })}>
        Show <code>s(s(0))</code> as 2
      </Checkbox>
      <Checkbox checked={view.states} onChange={(states) => session.show({ states })}>
        Show each node’s state
      </Checkbox>
      <Select
        label="Fold beyond"
        value={String(view.nodes || DEFAULT_NODES)}
        options={NODE_BUDGETS}
        onChange={(nodes) => session.show({ nodes: Number(nodes) })}
      />
    </>
  );
}
