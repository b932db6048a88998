import { batch } from "@preact/signals";
import type { Relation } from "../engine/protocol";
import { strategies } from "../engine/strategies";
import { isSearch, kindOfCommand, showsMap } from "../map/mode";
import { RULES } from "../map/relations";
import type { Session } from "../session/session";
import { Segments } from "../ui/controls";

const MODES = [
  ["watch", "Watch"],
  ["compare", "Compare"],
  ["predict", "Predict"],
  ["choose", "Choose"],
  ["map", "Map"],
] as const;
type Mode = (typeof MODES)[number][0];

/** A search is no single run that could be watched, but its steps can be taken by hand. */
const MODES_OF_A_SEARCH = MODES.filter(([mode]) => mode === "choose" || mode === "map");

function modeOf(session: Session): Mode {
  const { compare, predict } = session.view.value;
  if (session.job.value.by_hand) return "choose";
  if (showsMap(session)) return "map";
  if (compare) return "compare";
  return predict ? "predict" : "watch";
}

/** A command that applies `rl` rules has those chosen by hand. Any other has every redex on offer. */
function relationToChoose(session: Session): Relation {
  const kind = kindOfCommand(session);
  return kind === "rew" || kind === "frew" || kind === "search" ? RULES : "plain";
}

function enter(session: Session, mode: Mode): void {
  const { by_hand, strategy } = session.job.value;
  const rival = strategies.value.find(({ id }) => id !== strategy)?.id;
  // The map's settings wait behind a run by hand, so that one can go there and come back.
  const waiting = mode === "choose" || mode === "map" ? session.view.value.map : undefined;
  const map = mode === "map" && !isSearch(session) ? (waiting ?? {}) : waiting;
  batch(() => {
    session.show({ compare: mode === "compare" ? rival : undefined, predict: mode === "predict", map });
    if (mode === "choose") session.update({ by_hand: relationToChoose(session) });
    else if (by_hand) session.update({ by_hand: undefined });
    if (mode === "predict" && session.player.atEnd.value) session.player.goTo(0);
  });
}

export function Modes({ session }: { session: Session }) {
  const current = modeOf(session);
  const options = isSearch(session) ? MODES_OF_A_SEARCH : MODES;
  const change = (mode: Mode) => {
    if (mode !== current) enter(session, mode);
  };
  return <Segments label="Mode" value={current} options={options} onChange={change} />;
}
