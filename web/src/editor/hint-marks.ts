// The dotted line under each place that has a hint, with the hint's message on hover.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import { type Signal, signal } from "@preact/signals";
import type { Hint } from "../engine/protocol";
import type { Session } from "../session/session";
import { sentence } from "../ui/Prose";
import { quoted } from "./tooltips";

const bySession = new WeakMap<Session, Signal<Hint[]>>();

/** The hints that are listed for a session. It stays empty where no list is shown, as in a tutorial. */
export function shownHints(session: Session): Signal<Hint[]> {
  const hints = bySession.get(session) ?? signal<Hint[]>([]);
  bySession.set(session, hints);
  return hints;
}

const setMarks = StateEffect.define<DecorationSet>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, { effects, docChanged }) {
    const change = effects.find((effect) => effect.is(setMarks));
    if (change) return change.value;
    return docChanged ? Decoration.none : shown;
  },
  provide: (field) => EditorView.decorations.from(field),
});

function marksOf(hints: Hint[], file: string | undefined, length: number): DecorationSet {
  const ranges = hints.flatMap(({ range, message }) => {
    if (!range || range.file !== file || range.from >= range.to || range.to > length) return [];
    const title = quoted(sentence(message));
    return [Decoration.mark({ class: "hinted", attributes: { title } }).range(range.from, range.to)];
  });
  return Decoration.set(ranges, true);
}

export function hintMarks(session: Session): Extension {
  const follower = ViewPlugin.define((view) => {
    let closed = false;
    const show = () => {
      if (closed) return;
      const shown = marksOf(shownHints(session).peek(), session.file.peek(), view.state.doc.length);
      view.dispatch({ effects: setMarks.of(shown) });
    };
    // A view takes no transaction while it is being made or updated.
    const unsubscribe = shownHints(session).subscribe(() => queueMicrotask(show));
    return {
      destroy() {
        closed = true;
        unsubscribe();
      },
    };
  });
  return [marks, follower];
}
