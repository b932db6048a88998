// What the map says of its states and paths, on the screen, to a screen reader and in an export.
import type { MapPath, MapState } from "../engine/protocol";
import { strategyTitle } from "../engine/strategies";
import { brief, counted } from "../ui/Prose";
import { tagsOf } from "./labels";

const LONGEST_SPOKEN_TERM = 300;

/** The marks of a state, and what lies beyond it. */
export function remarksOn(state: MapState): string[] {
  const remarks = tagsOf(state);
  if (state.hidden) remarks.push(`${counted(state.hidden, "successor")} not drawn`);
  if (state.unexplored) remarks.push("not fully explored");
  return remarks;
}

export function stateInWords(state: MapState): string {
  return [`State ${state.number}: ${brief(state.term, LONGEST_SPOKEN_TERM)}`, ...remarksOn(state)].join(", ");
}

/** `rew` and `frew` are no strategies, and keep their names. */
export const pathTitle = ({ name }: Pick<MapPath, "name">) => strategyTitle(name);

/** How a path ends and where it parts from an earlier one, without its subject. */
export function pathInWords(path: MapPath): string {
  if (path.beside === undefined || path.parts_at === undefined) return `${path.story}.`;
  return `${path.story}. It parts from ${pathTitle({ name: path.beside })} at state ${path.parts_at}.`;
}
