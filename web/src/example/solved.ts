// Which of the course's exercises have been solved in this browser. It is a list of their ids.
import { readStored, removeStored, storageKey, tryToStore } from "../keep/storage";

const CHANGED = "lazuli-solved";
const key = () => storageKey("solved");

export function solvedExercises(): string[] {
  const stored = readStored("localStorage", key());
  return Array.isArray(stored) ? stored.filter((id) => typeof id === "string") : [];
}

export function rememberSolved(id: string): void {
  const ids = new Set(solvedExercises());
  ids.add(id);
  tryToStore("localStorage", key(), [...ids]);
  dispatchEvent(new Event(CHANGED));
}

export function forgetSolved(): void {
  removeStored("localStorage", key());
  dispatchEvent(new Event(CHANGED));
}

/** Calls back whenever the list may have changed: here, in another tab, or while the page was left. */
export function whenSolvedChanges(listener: () => void): void {
  for (const event of [CHANGED, "storage", "pageshow"]) addEventListener(event, listener);
}
