import { useState } from "preact/hooks";

let issued = 0;

function nextId(): string {
  issued += 1;
  return `control-${issued}`;
}

/** Preact's own `useId` starts afresh in each root, and a tutorial has a root for every stage. */
export function useId(): string {
  return useState(nextId)[0];
}
