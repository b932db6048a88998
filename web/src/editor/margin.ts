// The margin of the editor: a button to run each command, and a breakpoint for each rule. The marks
// of hints come with it.
import { type Extension, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import { type EditorView, GutterMarker, gutter, keymap } from "@codemirror/view";
import type { Outline, Range } from "../engine/protocol";
import type { Session } from "../session/session";
import { hintMarks } from "./hint-marks";

class Handle extends GutterMarker {
  constructor(
    readonly look: "run" | "rule" | "breakpoint",
    readonly title: string,
    readonly act: () => void,
  ) {
    super();
  }

  override eq(other: Handle): boolean {
    return this.title === other.title;
  }

  override toDOM(): Node {
    return Object.assign(document.createElement("span"), { className: `handle ${this.look}`, title: this.title });
  }
}

const setHandles = StateEffect.define<RangeSet<Handle>>();

const handles = StateField.define<RangeSet<Handle>>({
  create: () => RangeSet.empty,
  update: (set, { effects, changes }) => effects.find((effect) => effect.is(setHandles))?.value ?? set.map(changes),
});

export function handlesOf(session: Session, outline: Outline, doc: Text, file?: string): StateEffect<unknown> {
  const { breakpoints = [] } = session.view.value;
  const place = (range: Range, handle: Handle) =>
    range.file === file && range.to > 0 ? [handle.range(doc.lineAt(range.from).from)] : [];
  const commands = outline.commands.flatMap(({ range }, index) =>
    place(range, new Handle("run", `Run command ${index + 1} (Ctrl+Enter)`, () => session.runCommand(index + 1))),
  );
  const rules = session.rules.value.flatMap(({ name, range }) => {
    const set = breakpoints.includes(name);
    const title = `${set ? "Do not pause" : "Pause"} at rule ${name} (F9)`;
    return place(range, new Handle(set ? "breakpoint" : "rule", title, () => session.toggleBreakpoint(name)));
  });
  return setHandles.of(RangeSet.of([...commands, ...rules], true));
}

function handleOnLine({ state }: EditorView, position: number): Handle | undefined {
  const { from, to } = state.doc.lineAt(position);
  const next = state.field(handles).iter(from);
  return next.value && next.from <= to ? next.value : undefined;
}

export function margin(session: Session): Extension {
  const press = (handle?: Handle) => {
    handle?.act();
    return handle !== undefined;
  };
  const atCursor = (view: EditorView) => handleOnLine(view, view.state.selection.main.head);
  const run = (view: EditorView) => {
    const handle = atCursor(view);
    if (handle?.look === "run") handle.act();
    else session.player.finish();
    return true;
  };
  const toggleBreakpoint = (view: EditorView) => {
    const handle = atCursor(view);
    if (handle?.look === "run") return false;
    return press(handle);
  };
  return [
    handles,
    hintMarks(session),
    gutter({
      class: "handles",
      markers: (view) => view.state.field(handles),
      domEventHandlers: { click: (view, line) => press(handleOnLine(view, line.from)) },
    }),
    keymap.of([
      { key: "Mod-Enter", run },
      { key: "F9", run: toggleBreakpoint },
    ]),
  ];
}
