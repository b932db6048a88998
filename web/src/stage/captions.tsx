import type { Signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Frame, TreeNode } from "../engine/protocol";
import type { Lane } from "../session/player";
import { counted, Prose } from "../ui/Prose";

export type Pointed = Signal<string | undefined>;

/** Makes an element light up a node of the tree while the pointer or the focus is on it. */
export function pointsAt(pointed: Pointed, node?: string) {
  const to = (id?: string) => () => {
    pointed.value = id;
  };
  return { onPointerEnter: to(node), onFocus: to(node), onPointerLeave: to(), onBlur: to() };
}

function subtree({ nodes }: Frame, top?: string): Set<string> {
  const inside = new Set<string>();
  for (const { id, parent } of nodes) if (id === top || inside.has(nodes[parent]?.id ?? "")) inside.add(id);
  return inside;
}

/** Gives `parent` one span for each item, and reuses those that it has. */
function fillSpans<T>(parent: Element, items: T[], write: (span: HTMLElement, item: T) => void): void {
  let span = parent.firstElementChild;
  for (const item of items) {
    span ??= parent.appendChild(document.createElement("span"));
    if (span instanceof HTMLElement) write(span, item);
    span = span.nextElementSibling;
  }
  for (let extra = parent.childElementCount - items.length; extra > 0; extra--) parent.lastElementChild?.remove();
}

/** Writes a span for each stretch of text in one region, which holds one for each piece. */
function writeText(line: Element, pieces: Frame["text"]): void {
  const stretches: Frame["text"][] = [];
  for (const piece of pieces) {
    if (stretches.at(-1)?.[0]?.region !== piece.region) stretches.push([]);
    stretches.at(-1)?.push(piece);
  }
  fillSpans(line, stretches, (outer, stretch) => {
    outer.className = stretch[0]?.region ?? "";
    fillSpans(outer, stretch, (span, { text, node }) => {
      if (span.textContent !== text) span.textContent = text;
      if (span.getAttribute("data-piece") !== node) span.setAttribute("data-piece", node);
    });
  });
}

/** The term as text. Its hundreds of pieces change at every step, so they are written past Preact. */
export function TermText({ frame, pointed, onPick }: { frame: Frame; pointed: Pointed; onPick(node: TreeNode): void }) {
  const line = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (line.current) writeText(line.current, frame.text);
  }, [frame]);
  useEffect(
    () =>
      pointed.subscribe((id) => {
        const inside = id ? subtree(frame, id) : undefined;
        for (const span of line.current?.querySelectorAll("[data-piece]") ?? [])
          span.classList.toggle("pointed", inside?.has(pieceOf(span) ?? "") ?? false);
      }),
    [frame, pointed],
  );
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the tree offers the same by keys
    <figure
      class="term-text"
      aria-label="The tree as text"
      tabindex={0}
      onPointerOver={({ target }) => {
        pointed.value = pieceOf(target);
      }}
      onPointerLeave={() => {
        pointed.value = undefined;
      }}
      onClick={({ target }) => {
        const node = frame.nodes.find(({ id }) => id === pieceOf(target));
        if (node && getSelection()?.isCollapsed) onPick(node);
      }}
    >
      <code ref={line} />
    </figure>
  );
}

const pieceOf = (target: EventTarget | null) => (target instanceof HTMLElement ? target.dataset.piece : undefined);

export function Narration({ lane: { frame, beyond } }: { lane: Lane }) {
  const { leading, happened, rewrites } = frame;
  const cause = beyond ? undefined : leading.at(-1);
  const text = beyond
    ? `The tree is the term after ${counted(rewrites, "rewrite")}. The rest was run at full speed, unrecorded.`
    : happened.narration;
  return (
    <p class="narration" aria-live="polite" aria-atomic="true">
      {cause && (
        <span class="cause">
          <Prose text={cause.narration} />{" "}
        </span>
      )}
      <Prose text={text} />
      {happened.kind === "start" && (
        <span class="cause"> Click a node to look into it, or an edge to change its annotation.</span>
      )}
    </p>
  );
}
