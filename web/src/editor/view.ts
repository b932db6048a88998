// A CodeMirror view of one file of a session. The session owns the text, and the view follows it.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic as Lint, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, type ChangeSpec, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { effect } from "@preact/signals";
import type { Diagnostic, Range, Source } from "../engine/protocol";
import type { Session } from "../session/session";
import { textOf } from "../session/source";
import { sentence } from "../ui/Prose";
import { assistance } from "./assist";
import { language } from "./language";
import { commandHandles, margin, ruleHandles } from "./margin";
import { quoted } from "./tooltips";

const fromSession = Annotation.define<boolean>();
const lightRule = StateEffect.define<Range | undefined>();
const lit = Decoration.mark({ class: "lit-rule" });

const litRule = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const change = effects.find((effect) => effect.is(lightRule));
    if (!change) return docChanged ? Decoration.none : marks;
    return change.value ? Decoration.set(lit.range(change.value.from, change.value.to)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Whether just this range is lit, or with none, nothing is. */
function isLit(view: EditorView, range?: Range): boolean {
  const mark = view.state.field(litRule).iter();
  return mark.value ? mark.from === range?.from && mark.to === range.to : range === undefined;
}

/** The one change between the common start and the common end, which keeps the cursor where it was. */
function difference(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  let end = 0;
  while (start < shorter && before[start] === after[start]) start++;
  while (start + end < shorter && before.at(-end - 1) === after.at(-end - 1)) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

function replacesAll({ changes, startState }: ViewUpdate): boolean {
  let removed = 0;
  changes.iterChangedRanges((from, to) => {
    removed += to - from;
  });
  return removed === startState.doc.length;
}

function lintOf(session: Session, source: Source, { range, severity, message, fix }: Diagnostic): Lint {
  const actions = fix && [{ name: quoted(fix.title), apply: () => session.applyFix(fix, source) }];
  return { from: range.from, to: range.to, severity, message: quoted(sentence(message)), actions };
}

/** Scrolls the editor alone: the page round it must not move while the user steps. */
function scrollWithin(view: EditorView, position: number): void {
  const { top, bottom } = view.lineBlockAt(position);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 2;
}

/** Keeps the view in step with the session: its text, its problems, the rule in use, and the range asked for. */
function follow(view: EditorView, session: Session, file?: string): (() => void)[] {
  const { player } = session;
  const here = (range?: Range): range is Range =>
    range !== undefined && range.file === file && range.to <= view.state.doc.length;
  const current = () => (session.reading.value?.source === session.source.value ? session.reading.value : undefined);
  return [
    effect(() => {
      const before = view.state.doc.toString();
      const after = textOf(session.source.value, file);
      const annotations = [fromSession.of(true), isolateHistory.of("full")];
      if (before !== after) view.dispatch({ changes: difference(before, after), annotations });
    }),
    effect(() => {
      const reading = current();
      if (!reading) return;
      const found = reading.overview.diagnostics.filter(({ range }) => here(range));
      const lints = found.map((diagnostic) => lintOf(session, reading.source, diagnostic));
      const effects = commandHandles(session, reading.overview.commands, view.state.doc, file);
      view.dispatch(setDiagnostics(view.state, lints), { effects });
    }),
    effect(() => {
      const read = session.rulesRead.value;
      if (read?.source !== session.source.value) return;
      view.dispatch({ effects: ruleHandles(session, read.rules, view.state.doc, file) });
    }),
    effect(() => {
      if (player.stale.value) return;
      const frame = player.lanes.value[0]?.frame;
      const range = frame?.happened.rule_range ?? frame?.leading.at(-1)?.rule_range;
      const wanted = here(range) ? range : undefined;
      if (!isLit(view, wanted)) view.dispatch({ effects: lightRule.of(wanted) });
      if (here(range) && !view.hasFocus) scrollWithin(view, range.from);
    }),
    effect(() => {
      const range = session.revealed.value;
      if (!here(range)) return;
      session.revealed.value = undefined;
      view.dispatch({ selection: { anchor: range.from, head: range.to }, scrollIntoView: true });
      view.focus();
    }),
  ];
}

/** Gives the way to close it. Tab is left unbound, so that it moves the focus on. */
export function openEditor(parent: HTMLElement, session: Session, file?: string): () => void {
  const report = (update: ViewUpdate) => {
    if (!update.docChanged || update.transactions.some((change) => change.annotation(fromSession))) return;
    session.typeText(file, update.state.doc.toString(), replacesAll(update));
  };
  const runAll = () => {
    session.runAll();
    return true;
  };
  const view = new EditorView({
    parent,
    doc: textOf(session.source.value, file),
    extensions: [
      lineNumbers(),
      // Annotations end their lines, and would be the first thing that a narrow editor cuts off.
      EditorView.lineWrapping,
      keymap.of([{ key: "Mod-Shift-Enter", run: runAll }]),
      margin(session),
      history(),
      language,
      bracketMatching(),
      closeBrackets(),
      assistance(session, file),
      litRule,
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      EditorView.updateListener.of(report),
      // Dropped files are opened by the page, which knows their encodings.
      EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
    ],
  });
  const subscriptions = follow(view, session, file);
  return () => {
    for (const cancel of subscriptions) cancel();
    view.destroy();
  };
}
