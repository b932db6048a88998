import { signal } from "@preact/signals";
import { useLayoutEffect, useState } from "preact/hooks";

const [USUAL, ROOMY, WIDEST, KEY_STEP] = [30, 39, 70, 5];
const [CHARACTER_REM, MARGINS_REM] = [0.49, 4.5];
/** The editor's share of the window's width, in percent. Dragged to nothing, it leaves the stage to a projector. */
const share = signal<number | undefined>(undefined);

/** Until the user says otherwise, the editor is about as wide as the program. */
function fitting(text: string): number {
  const longest = text.split("\n").reduce((most, line) => Math.max(most, line.length), 0);
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  return Math.max(
    USUAL,
    Math.min(ROOMY, Math.ceil((100 * rem * (longest * CHARACTER_REM + MARGINS_REM)) / innerWidth)),
  );
}

function resize(percent: number): void {
  share.value = Math.round(Math.max(0, Math.min(WIDEST, percent)) * 10) / 10;
}

export function Splitter({ text }: { text: string }) {
  const [usual] = useState(() => fitting(text));
  const percent = share.value ?? usual;
  useLayoutEffect(() => document.body.style.setProperty("--editor-share", `${percent}%`), [percent]);
  const onKeyDown = (event: KeyboardEvent) => {
    const next = { ArrowLeft: percent - KEY_STEP, ArrowRight: percent + KEY_STEP, Enter: percent > 0 ? 0 : usual }[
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
      onDblClick={() => resize(percent > 0 ? 0 : usual)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) && resize((100 * event.clientX) / innerWidth)
      }
    />
  );
}
