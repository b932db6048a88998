// When the stage shows the map, and how the map's settings change. This much is always loaded.
import type { CommandKind } from "../engine/protocol";
import type { MapSettings } from "../keep/snapshot";
import type { Session } from "../session/session";

/** The commands that are one run each. */
const RUNS: CommandKind[] = ["red", "norm", "rew", "frew", "parse"];

/** The kind of command that runs, if that is known. The engine tells the kind of one that was typed. */
export function kindOfCommand(session: Session): CommandKind | undefined {
  const inProgram = session.command.value?.kind;
  if (session.job.value.term === undefined) return inProgram;
  return session.player.lanes.value[0]?.frame.outcome?.kind ?? inProgram;
}

/** A search is no single run, so only the map can show it. */
export function isSearch(session: Session): boolean {
  const kind = kindOfCommand(session);
  return kind !== undefined && !RUNS.includes(kind);
}

export function showsMap(session: Session): boolean {
  if (session.job.value.by_hand) return false;
  return session.view.value.map !== undefined || isSearch(session);
}

export const mapSettings = (session: Session): MapSettings => session.view.value.map ?? {};

/** The change that forgets how far the user has explored the map. */
export const UNEXPLORED: MapSettings = { size: undefined, opened: undefined, selected: undefined };

export function changeMap(session: Session, patch: MapSettings): void {
  session.show({ map: { ...mapSettings(session), ...patch } });
}
