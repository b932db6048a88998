import { useState } from "preact/hooks";

let issued = 0;

/** Preact's own `useId` starts afresh in each root, and a tutorial has a root for every stage. */
export function useId(): string {
  return useState(() => `control-${++issued}`)[0];
}
