// The term as a line of text, tied to the tree: pointing at a piece lights up its node, and the other way round.
//
// A large term has hundreds of pieces, of which a step changes few. So the spans are written past
// Preact, and only where they differ.
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { TextPiece } from "../engine/protocol";
import { type Layout, type Placed, subtreeOf } from "../tree/layout";
import { Scroller, scrollToShow } from "../ui/Scroller";
import type { Pointed } from "./pointing";

/** Gives `parent` one span for each item, and reuses those that it has. */
function fillSpans<T>(parent: Element, items: T[], write: (span: Element, item: T) => void): void {
  let span = parent.firstElementChild;
  for (const item of items) {
    span ??= parent.appendChild(document.createElement("span"));
    write(span, item);
    span = span.nextElementSibling;
  }
  while (span) {
    const extra = span;
    span = span.nextElementSibling;
    extra.remove();
  }
}

const lookOf = ({ region, changed }: TextPiece) => (changed ? `${region} changed` : region);

/** Cuts the text into stretches that each have one look. */
function stretchesOf(pieces: TextPiece[]): { look: string; pieces: TextPiece[] }[] {
  const stretches: { look: string; pieces: TextPiece[] }[] = [];
  for (const piece of pieces) {
    const look = lookOf(piece);
    const last = stretches.at(-1);
    if (last?.look === look) last.pieces.push(piece);
    else stretches.push({ look, pieces: [piece] });
  }
  return stretches;
}

function writeText(line: Element, text: TextPiece[]): void {
  fillSpans(line, stretchesOf(text), (outer, { look, pieces }) => {
    if (outer.className !== look) outer.className = look;
    fillSpans(outer, pieces, (span, { text, node }) => {
      if (span.textContent !== text) span.textContent = text;
      if (span.getAttribute("data-piece") !== node) span.setAttribute("data-piece", node);
    });
  });
}

const pieceOf = (target: EventTarget | null) => (target instanceof HTMLElement ? target.dataset.piece : undefined);

/** Lights up the text of a subterm, or of none. */
function lightUp(line: Element, top?: Placed): void {
  for (const span of line.querySelectorAll(".pointed")) span.classList.remove("pointed");
  if (!top) return;
  const inside = new Set(subtreeOf(top).map(({ key }) => key));
  for (const span of line.querySelectorAll("[data-piece]")) {
    if (inside.has(pieceOf(span) ?? "")) span.classList.add("pointed");
  }
}

interface TermTextProps {
  text: TextPiece[];
  layout: Layout;
  pointed: Pointed;
  onPick(placed: Placed): void;
}

export function TermText({ text, layout, pointed, onPick }: TermTextProps) {
  const line = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (line.current) writeText(line.current, text);
  }, [text]);
  useEffect(() => {
    const changed = line.current?.querySelector(".changed > span");
    if (changed) scrollToShow(changed);
  }, [text]);
  useEffect(
    () =>
      pointed.subscribe((key) => {
        if (line.current) lightUp(line.current, layout.byKey.get(key ?? ""));
      }),
    [layout, pointed],
  );
  const onClick = ({ target }: MouseEvent) => {
    const placed = layout.byKey.get(pieceOf(target) ?? "");
    const selectingText = getSelection()?.isCollapsed === false;
    if (placed && !selectingText) onPick(placed);
  };
  return (
    <Scroller look="term-text">
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the tree offers the same by keys */}
      <figure
        aria-label="The tree as text"
        onPointerOver={({ target }) => {
          pointed.value = pieceOf(target);
        }}
        onPointerLeave={() => {
          pointed.value = undefined;
        }}
        onClick={onClick}
      >
        <code ref={line} />
      </figure>
    </Scroller>
  );
}
