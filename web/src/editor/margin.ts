// The margin of the editor: a button to run each command, and a breakpoint for each rule. The marks
// of hints come with it.
import { type Extension, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import { type EditorView, GutterMarker, gutter, keymap } from "@codemirror/view";
import type { Command, Range, RuleOutline } from "../engine/protocol";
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

/** The handles of one kind. They move with the text until they are set anew. */
function handleLayer() {
  const set = StateEffect.define<RangeSet<Handle>>();
  const field = StateField.define<RangeSet<Handle>>({
    create: () => RangeSet.empty,
    update: (handles, { effects, changes }) => effects.find((effect) => effect.is(set))?.value ?? handles.map(changes),
  });
  return { set, field };
}

// The commands are known after each key, and the rules only once typing has paused.
const commandLayer = handleLayer();
const ruleLayer = handleLayer();

const allHandles = ({ state }: EditorView) => [state.field(commandLayer.field), state.field(ruleLayer.field)];

/** Puts each handle at the start of its line, if that is in this file. */
function onLines(handles: [Range, Handle][], doc: Text, file?: string): RangeSet<Handle> {
  const here = handles.filter(([range]) => range.file === file && range.to > 0);
  const placed = here.map(([range, handle]) => handle.range(doc.lineAt(range.from).from));
  return RangeSet.of(placed, true);
}

export function commandHandles(session: Session, commands: Command[], doc: Text, file?: string): StateEffect<unknown> {
  const handles = commands.map(({ range }, index): [Range, Handle] => {
    const number = index + 1;
    return [range, new Handle("run", `Run command ${number} (Ctrl+Enter)`, () => session.runCommand(number))];
  });
  return commandLayer.set.of(onLines(handles, doc, file));
}

export function ruleHandles(session: Session, rules: RuleOutline[], doc: Text, file?: string): StateEffect<unknown> {
  const { breakpoints = [] } = session.view.value;
  const handles = rules.map(({ name, range }): [Range, Handle] => {
    const pauses = breakpoints.includes(name);
    const title = `${pauses ? "Do not pause" : "Pause"} at rule ${name} (F9)`;
    return [range, new Handle(pauses ? "breakpoint" : "rule", title, () => session.toggleBreakpoint(name))];
  });
  return ruleLayer.set.of(onLines(handles, doc, file));
}

function handleOnLine(view: EditorView, position: number): Handle | undefined {
  const { from, to } = view.state.doc.lineAt(position);
  const next = RangeSet.iter(allHandles(view), from);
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
    commandLayer.field,
    ruleLayer.field,
    hintMarks(session),
    gutter({
      class: "handles",
      markers: allHandles,
      domEventHandlers: { click: (view, line) => press(handleOnLine(view, line.from)) },
    }),
    keymap.of([
      { key: "Mod-Enter", run },
      { key: "F9", run: toggleBreakpoint },
    ]),
  ];
}
