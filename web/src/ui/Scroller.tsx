// A scroller is three nested elements: the *frame* has the fades, the *port* scrolls, and the *content* has the text.
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** Less than this much hidden text is a matter of rounding. */
const SLACK = 2;

/** Says on the frame which of its edges have more text beyond them. Only a port that scrolls takes the focus. */
function markEdges(frame: Element, port: Element): void {
  const above = port.scrollTop > SLACK;
  const below = port.scrollHeight - port.clientHeight - port.scrollTop > SLACK;
  frame.toggleAttribute("data-more-above", above);
  frame.toggleAttribute("data-more-below", below);
  if (above || below) port.setAttribute("tabindex", "0");
  else port.removeAttribute("tabindex");
}

/** Keeps the marks true as the text changes, the box is resized or the user scrolls. Gives the way to stop. */
function watchEdges(frame: Element, port: Element, content: Element): () => void {
  const mark = () => markEdges(frame, port);
  const resizes = new ResizeObserver(mark);
  const watchSizes = () => {
    resizes.disconnect();
    for (const element of [port, content, ...content.children]) resizes.observe(element);
  };
  const newChildren = new MutationObserver(watchSizes);
  newChildren.observe(content, { childList: true });
  watchSizes();
  port.addEventListener("scroll", mark, { passive: true });
  return () => {
    resizes.disconnect();
    newChildren.disconnect();
  };
}

/** Scrolls the nearest scroller, and nothing round it, so that the first line of an element is in view. */
export function scrollToShow(element: Element): void {
  const port = element.closest(".scroller-port");
  if (!port) return;
  const shown = port.getBoundingClientRect();
  const [wanted] = element.getClientRects();
  if (!wanted) return;
  if (wanted.top < shown.top || wanted.bottom > shown.bottom) port.scrollTop += wanted.top - shown.top - SLACK;
}

/** A box whose text may be too long for it. It shows a fade and an arrow wherever there is more to scroll to. */
export function Scroller({ look, children }: { look: string; children: ComponentChildren }) {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const outer = frame.current;
    const port = outer?.firstElementChild;
    const content = port?.firstElementChild;
    if (!outer || !port || !content) return;
    return watchEdges(outer, port, content);
  }, []);
  return (
    <div class={`scroller ${look}`} ref={frame}>
      <div class="scroller-port">
        <div class="scroller-content">{children}</div>
      </div>
    </div>
  );
}
