import type { Session } from "../session/session";

/** Plays the run of a term that an analysis has found, with the options under which it was found. */
export function watchTerm(session: Session, term: string): void {
  session.update({
    term,
    module: session.subject.value.module,
    command: undefined,
    by_hand: undefined,
    norm: undefined,
    share: undefined,
  });
  session.player.play();
}
