import { signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";

const [USUAL, WIDEST, KEY_STEP] = [30, 70, 5];
/** The editor's share of the window's width, in percent. Dragged to nothing, it leaves the stage to a projector. */
const share = signal(USUAL);

function resize(percent: number): void {
  share.value = Math.round(Math.max(0, Math.min(WIDEST, percent)) * 10) / 10;
}

export function Splitter() {
  const percent = share.value;
  useLayoutEffect(() => document.body.style.setProperty("--editor-share", `${percent}%`), [percent]);
  const onKeyDown = (event: KeyboardEvent) => {
    const next = { ArrowLeft: percent - KEY_STEP, ArrowRight: percent + KEY_STEP, Enter: percent > 0 ? 0 : USUAL }[
      event.key
    ];
    if (next === undefined) return;
    event.preventDefault();
    resize(next);
  };
  return (
    <hr
      class="splitter"
      tabindex={0}
      title="Drag to resize the editor. Double-click to hide or show it."
      aria-label="Width of the editor"
      aria-orientation="vertical"
      aria-valuenow={percent}
      aria-valuemin={0}
      aria-valuemax={WIDEST}
      onKeyDown={onKeyDown}
      onDblClick={() => resize(percent > 0 ? 0 : USUAL)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) && resize((100 * event.clientX) / innerWidth)
      }
    />
  );
}
