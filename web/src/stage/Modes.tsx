import { batch } from "@preact/signals";
import type { Session } from "../session/session";
import { Segments } from "../ui/controls";

const MODES = [
  ["watch", "Watch"],
  ["compare", "Compare"],
  ["predict", "Predict"],
  ["choose", "Choose"],
] as const;
type Mode = (typeof MODES)[number][0];

export function Modes({ session }: { session: Session }) {
  const [{ by_hand, strategy }, { compare, predict }] = [session.job.value, session.view.value];
  const current: Mode = by_hand ? "choose" : compare ? "compare" : predict ? "predict" : "watch";
  const enter = (mode: Mode) => {
    if (mode === current) return;
    const rival = strategy === "on-demand" ? "positive" : "on-demand";
    batch(() => {
      session.show({ compare: mode === "compare" ? rival : undefined, predict: mode === "predict" });
      if (mode === "choose" || by_hand) session.update({ by_hand: mode === "choose" ? "plain" : undefined });
      if (mode === "predict" && session.player.atEnd.value) session.player.goTo(0);
    });
  };
  return <Segments label="Mode" value={current} options={MODES} onChange={enter} />;
}
