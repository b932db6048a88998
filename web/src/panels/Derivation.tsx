import "./derivation.css";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { DerivationLine } from "../engine/protocol";
import type { Session } from "../session/session";
import { Button, Checkbox } from "../ui/controls";
import { briefPosition, formatCount, Prose, ruleName } from "../ui/Prose";
import { useAnswer } from "../ui/useAnswer";

/** The list has this many rewrites at a time. */
const PAGE = 100;
const DEEPEST_INDENT = 6;
const LONGEST_POSITION = 24;

const isRewrite = ({ kind }: DerivationLine) => kind === "start" || kind === "rewrite";

/** The page of rewrites round the current one. A condition's steps are indented under its rule. */
export function Derivation({ session }: { session: Session }) {
  const { player } = session;
  const [lane] = player.failure.value ? [] : player.lanes.value;
  const rewrites = lane?.frame.rewrites ?? 0;
  const from = rewrites - (rewrites % PAGE);
  // One rewrite more than a page tells whether there is a next page.
  const answer = useAnswer(() => lane?.run.ask("lines", { from, count: PAGE + 1 }), [lane?.run, from]).value ?? [];
  const lines = answer.filter(({ rewrite }) => rewrite < from + PAGE);
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => scrollToCurrent(list.current));
  if (!lane) return <p class="hint">There is no run to list.</p>;
  // At an event that has no line of its own, the last rewrite is the current one.
  const current =
    lines.find(({ event }) => event === lane.frame.event) ??
    lines.find((line) => isRewrite(line) && line.rewrite === rewrites);
  const goTo = (line: DerivationLine) =>
    isRewrite(line) ? player.goToRewrite(line.rewrite) : player.goToEvent(line.event);
  return (
    <>
      <Breakpoints session={session} />
      <ol class="derivation" ref={list}>
        {lines.map((line) => (
          <Line key={line.event} line={line} isCurrent={line === current} onClick={() => goTo(line)} />
        ))}
      </ol>
      <div class="row">
        {from > 0 && (
          <Button look="small" onClick={() => player.goToRewrite(from - 1)}>
            Earlier
          </Button>
        )}
        {answer.length > lines.length && (
          <Button look="small" onClick={() => player.goToRewrite(from + PAGE)}>
            Later
          </Button>
        )}
      </div>
    </>
  );
}

function scrollToCurrent(list: HTMLElement | null): void {
  const entry = list?.querySelector<HTMLElement>("[aria-current=step]");
  if (!list || !entry) return;
  const isAbove = entry.offsetTop < list.scrollTop;
  const isBelow = entry.offsetTop + entry.offsetHeight > list.scrollTop + list.clientHeight;
  if (isAbove || isBelow) list.scrollTop = entry.offsetTop - list.clientHeight / 2;
}

function Line({ line, isCurrent, onClick }: { line: DerivationLine; isCurrent: boolean; onClick(): void }) {
  const indent = Math.min(line.depth, DEEPEST_INDENT) - 1;
  return (
    <li data-kind={line.kind} data-depth={line.depth || undefined} style={`--indent:${indent}`}>
      <button type="button" class="entry" aria-current={isCurrent ? "step" : undefined} onClick={onClick}>
        {isRewrite(line) && <span class="number">{formatCount(line.rewrite)}</span>}
        <span class="hint">
          <Prose text={line.text ?? titleOf(line)} />
        </span>
        {isRewrite(line) && <code>{line.excerpt}</code>}
      </button>
    </li>
  );
}

function titleOf({ kind, rule, position, depth }: DerivationLine): string {
  if (kind === "start") return "Start";
  const place = briefPosition(position, LONGEST_POSITION);
  return `${ruleName(rule)} at ${place}${depth > 0 ? " of the condition" : ""}`;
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
