import type { Signal } from "@preact/signals";

/** The key of the node that the user points at, in the tree or in some text about it. */
export type Pointed = Signal<string | undefined>;

/** Makes an element light up a node of the tree while the pointer or the focus is on it. */
export function pointsAt(pointed: Pointed, node?: string) {
  const enter = () => {
    pointed.value = node;
  };
  const leave = () => {
    pointed.value = undefined;
  };
  return { onPointerEnter: enter, onFocus: enter, onPointerLeave: leave, onBlur: leave };
}
