import { useLayoutEffect, useRef } from "preact/hooks";
import type { DerivationRow } from "../engine/protocol";
import type { Session } from "../session/session";
import { Button, Checkbox } from "../ui/controls";
import { brief, formatCount, Prose, ruleName } from "../ui/Prose";
import { useAnswer } from "../ui/useAnswer";

const PAGE = 100;
const LONGEST_TERM = 110;
const DEEPEST_INDENT = 6;

const place = (position: string) => (position.length > 24 ? `depth ${position.split(".").length}` : position);

/** The page of rewrites round the current one. */
export function Derivation({ session }: { session: Session }) {
  const { player } = session;
  const [lane] = player.failure.value ? [] : player.lanes.value;
  const current = lane?.frame.rewrites ?? 0;
  const from = current - (current % PAGE);
  const rows = useAnswer(() => lane?.run.ask("derivation", { from, count: PAGE + 1 }), [lane?.run, from]).value ?? [];
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const row = list.current?.querySelector<HTMLElement>("[aria-current=step]");
    if (!list.current || !row) return;
    const { scrollTop, clientHeight } = list.current;
    const hidden = row.offsetTop < scrollTop || row.offsetTop + row.offsetHeight > scrollTop + clientHeight;
    if (hidden) list.current.scrollTop = row.offsetTop - clientHeight / 2;
  });
  if (!lane) return <p class="hint">There is no run to list.</p>;
  return (
    <>
      <Breakpoints session={session} />
      <ol class="derivation" ref={list}>
        {rows.slice(0, PAGE).map((row) => (
          <Row key={row.rewrite} row={row} current={current} onClick={() => player.goToRewrite(row.rewrite)} />
        ))}
      </ol>
      <div class="row">
        {from > 0 && (
          <Button look="small" onClick={() => player.goToRewrite(from - 1)}>
            Earlier
          </Button>
        )}
        {rows.length > PAGE && (
          <Button look="small" onClick={() => player.goToRewrite(from + PAGE)}>
            Later
          </Button>
        )}
      </div>
    </>
  );
}

function Row({ row, current, onClick }: { row: DerivationRow; current: number; onClick(): void }) {
  return (
    <li style={`--depth:${Math.min(row.depth, DEEPEST_INDENT)}`}>
      <button type="button" class="entry" aria-current={row.rewrite === current ? "step" : undefined} onClick={onClick}>
        <span class="number">{formatCount(row.rewrite)}</span>
        <span class="hint">
          <Prose text={row.rewrite === 0 ? "Start" : `${ruleName(row.rule)} at ${place(row.position)}`} />
          {row.depth > 0 && ", in a condition"}
        </span>
        <code>
          {row.term.length > LONGEST_TERM && row.contractum ? `… ${row.contractum} …` : brief(row.term, LONGEST_TERM)}
        </code>
      </button>
    </li>
  );
}

function Breakpoints({ session }: { session: Session }) {
  const { breakpoints = [] } = session.view.value;
  return (
    <details class="breakpoints">
      <summary>Breakpoints {breakpoints.length > 0 && <span class="badge">{breakpoints.length}</span>}</summary>
      <p class="hint">Play and Finish pause after a rewrite by a ticked rule.</p>
      {session.rules.value.map(({ name, text }, index) => (
        <Checkbox key={index} checked={breakpoints.includes(name)} onChange={() => session.toggleBreakpoint(name)}>
          <code>{text}</code>
        </Checkbox>
      ))}
    </details>
  );
}
