// The term as a line of text, tied to the tree: pointing at a piece lights up its node, and the other way round.
//
// A span for each piece makes a large term slow to lay out. So a step writes such a term with one span
// for each stretch of one look, and the pieces get their own spans only once the user points at something.
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { TextPiece } from "../engine/protocol";
import { type Layout, type Placed, subtreeOf } from "../tree/layout";
import { Scroller, scrollToShow } from "../ui/Scroller";
import type { Pointed } from "./pointing";

/** A text of up to so many pieces always has a span for each. */
const FEW_PIECES = 200;

/** Neighbouring pieces that have one look. */
interface Stretch {
  look: string;
  pieces: TextPiece[];
}

function stretchesOf(pieces: TextPiece[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const piece of pieces) {
    const look = piece.changed ? `${piece.region} changed` : piece.region;
    const last = stretches.at(-1);
    if (last?.look === look) last.pieces.push(piece);
    else stretches.push({ look, pieces: [piece] });
  }
  return stretches;
}

function spanOfPiece({ text, node }: TextPiece): Element {
  const span = document.createElement("span");
  span.dataset.piece = node;
  span.textContent = text;
  return span;
}

function writeText(line: Element, text: TextPiece[], inPieces: boolean): void {
  line.replaceChildren();
  line.toggleAttribute("data-in-pieces", inPieces);
  for (const { look, pieces } of stretchesOf(text)) {
    const span = line.appendChild(document.createElement("span"));
    span.className = look;
    if (inPieces) span.append(...pieces.map(spanOfPiece));
    else span.textContent = pieces.map((piece) => piece.text).join("");
  }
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
    if (line.current) writeText(line.current, text, text.length <= FEW_PIECES);
  }, [text]);
  useEffect(() => {
    const changed = line.current?.querySelector(".changed");
    if (changed) scrollToShow(changed);
  }, [text]);
  const splitIntoPieces = () => {
    if (line.current && !line.current.hasAttribute("data-in-pieces")) writeText(line.current, text, true);
  };
  useEffect(() => {
    return pointed.subscribe((key) => {
      const placed = layout.byKey.get(key ?? "");
      if (placed) splitIntoPieces();
      if (line.current) lightUp(line.current, placed);
    });
  }, [layout, pointed]);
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
        onPointerMove={splitIntoPieces}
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
