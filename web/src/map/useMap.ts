// Keeps a picture of the map in step with the session's job and the map's settings.
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Job, MapDetails, MapView, Progress } from "../engine/protocol";
import type { MapSettings } from "../keep/snapshot";
import type { Session } from "../session/session";
import { type Answer, useAnswer } from "../ui/useAnswer";
import { type Drawn, Exploration } from "./exploration";
import { changeMap, kindOfCommand, mapSettings, UNEXPLORED } from "./mode";

/** Among the paths, this name stands for the run that Watch would show. */
export const CHOSEN_RUN = "chosen";

export const pathNames = (settings: MapSettings) => settings.paths ?? [CHOSEN_RUN];

/** A picture, with the exploration that can describe its states. */
export interface Shown extends Drawn {
  exploration: Exploration;
}

interface LiveMap {
  /** The latest picture, which stays in view until the next has come. */
  shown?: Shown;
  stale: boolean;
  error?: string;
  /** The counts of a search that is still going. */
  progress?: Progress;
  stop(): void;
}

/** The engine passes over the names that its relation has no run for, so both kinds can be asked for. */
function viewOf(session: Session, job?: Job): MapView {
  const settings = mapSettings(session);
  const chosen = [job?.strategy ?? "", kindOfCommand(session) === "frew" ? "frew" : "rew"];
  const paths = pathNames(settings).flatMap((name) => (name === CHOSEN_RUN ? chosen : [name]));
  return { size: settings.size, opened: settings.opened, paths, numerals: session.view.value.numerals };
}

/** An address is a route from the start term, so it means nothing once that is another term. */
function useResetOnNewTerm(session: Session, job?: Job): void {
  const start = job && JSON.stringify([job.term, job.command, job.module]);
  const before = useRef(start);
  useEffect(() => {
    const { opened, selected, size } = mapSettings(session);
    const changed = before.current !== undefined && start !== undefined && before.current !== start;
    before.current = start ?? before.current;
    const wasExplored = opened || selected || size;
    if (changed && wasExplored) changeMap(session, UNEXPLORED);
  }, [session, start]);
}

export function useMap(session: Session): LiveMap {
  // The player has waited for the typing to pause, and has found that the job can run.
  const job = session.player.lanes.value[0]?.run.job;
  const { relation } = mapSettings(session);
  const exploration = useMemo(() => job && new Exploration(job, relation), [job, relation]);
  useEffect(() => () => exploration?.close(), [exploration]);
  useResetOnNewTerm(session, job);

  const [searching, setSearching] = useState<{ exploration: Exploration; progress: Progress }>();
  const view = viewOf(session, job);
  const draw = async (signal: AbortSignal): Promise<Shown | undefined> => {
    if (!exploration) return undefined;
    const drawn = await exploration.draw(view, signal, (progress) => setSearching({ exploration, progress }));
    setSearching(undefined);
    return { ...drawn, exploration };
  };
  const { value, error, stale } = useAnswer(draw, [exploration, JSON.stringify(view)]);
  return {
    shown: value,
    stale,
    error: stale ? undefined : error,
    progress: stale && searching?.exploration === exploration ? searching?.progress : undefined,
    stop: () => exploration?.interrupt().catch(session.complain),
  };
}

/** A state that may or may not be drawn. */
export interface Target {
  address: string;
  key: number;
}

const TREE_NODES = 60;

export function useDetails(session: Session, shown?: Shown, address?: string): Answer<MapDetails> {
  const exploration = shown?.exploration;
  const { numerals } = session.view.value;
  const describe = (signal: AbortSignal) =>
    address === undefined ? undefined : exploration?.describe(address, { nodes: TREE_NODES, numerals }, signal);
  return useAnswer(describe, [exploration, address, numerals]);
}
