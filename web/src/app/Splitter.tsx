import { signal } from "@preact/signals";
import { useLayoutEffect, useState } from "preact/hooks";
import { clamp } from "../tree/geometry";

/** Unasked, the editor takes between these shares of the window's width, in percent. */
const NARROWEST_FITTED = 30;
const WIDEST_FITTED = 39;
const WIDEST = 70;
const KEY_STEP = 5;
/** The width of a character in the editor, and of its gutter and padding together. */
const CHARACTER_REM = 0.49;
const MARGINS_REM = 4.5;

/** The editor's share of the window's width, in percent. Dragged to nothing, it leaves the stage to a projector. */
const share = signal<number | undefined>(undefined);

/** Until the user says otherwise, the editor is about as wide as the program. */
function fittedShare(text: string): number {
  const longest = text.split("\n").reduce((most, line) => Math.max(most, line.length), 0);
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const pixels = rem * (longest * CHARACTER_REM + MARGINS_REM);
  return clamp(Math.ceil((100 * pixels) / innerWidth), NARROWEST_FITTED, WIDEST_FITTED);
}

function resize(percent: number): void {
  share.value = Math.round(clamp(percent, 0, WIDEST) * 10) / 10;
}

/** The edge between the editor and the stage, which can be dragged. */
export function Splitter({ text }: { text: string }) {
  const [usual] = useState(() => fittedShare(text));
  const percent = share.value ?? usual;
  useLayoutEffect(() => document.body.style.setProperty("--editor-share", `${percent}%`), [percent]);
  const toggled = percent > 0 ? 0 : usual;
  const onKeyDown = (event: KeyboardEvent) => {
    const targets: Record<string, number> = {
      ArrowLeft: percent - KEY_STEP,
      ArrowRight: percent + KEY_STEP,
      Enter: toggled,
    };
    const next = targets[event.key];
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
      onDblClick={() => resize(toggled)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) => {
        const dragging = event.currentTarget.hasPointerCapture(event.pointerId);
        if (dragging) resize((100 * event.clientX) / innerWidth);
      }}
    />
  );
}
