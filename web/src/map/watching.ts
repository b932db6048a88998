// The ways from the map to the stage.
import { batch } from "@preact/signals";
import type { MapPath, MapPicture, MapStep, Relation, Step } from "../engine/protocol";
import type { Session } from "../session/session";
import { RULES } from "./relations";

/** Puts steps on the stage, as a run by hand. Map leads back to the map as it was. */
export function watchSteps(session: Session, relation: Relation, steps: MapStep[]): void {
  const chosen = steps.map(({ rule, position, match }): Step => ({ rule, position, match }));
  session.update({ by_hand: relation, chosen });
}

/**
 * A strategy's path opens as that strategy's own run, with its reasons. That of `rew` or `frew` opens as a run by
 * hand through the same states, by the same rules.
 */
export function watchPath(session: Session, picture: MapPicture, path: MapPath): void {
  if (picture.relation === RULES) {
    const steps = path.states.slice(1).flatMap((state, i) => {
      const edge = picture.edges.find(({ from, to }) => from === path.states[i] && to === state);
      return edge?.steps.find(({ rule }) => rule === path.rules?.[i]) ?? [];
    });
    watchSteps(session, RULES, steps);
    return;
  }
  batch(() => {
    session.show({ map: undefined });
    session.update({ strategy: path.name });
  });
}
