// Completion and hover, from the engine's outline of the program.
import { autocompletion, type Completion, type CompletionContext } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import type { ModuleOutline } from "../engine/protocol";
import type { Session } from "../session/session";
import { ATTRIBUTES, STATEMENTS } from "./language";

const WORD = /[^\s()[\]{},]+/g;
const SHORTEST_COMPLETED = 2;
const KEYWORDS = [...STATEMENTS, ...ATTRIBUTES].map((label) => ({ label, boost: -1 }));

/** The module in which a position lies, or else the last one before it. */
function moduleAt(session: Session, file: string | undefined, position: number): ModuleOutline | undefined {
  const modules = session.reading.value?.outline.modules ?? [];
  return modules.findLast(({ range }) => range.file === file && range.from <= position) ?? modules.at(-1);
}

function namesOf({ operators, sorts, variables }: ModuleOutline): Completion[] {
  const profile = (declaration: string) => / : (.*?)( \[| \{| \.$|$)/.exec(declaration)?.[1];
  return [
    ...operators.map(({ name, declaration }) => ({ label: name, detail: profile(declaration) })),
    ...sorts.map((label) => ({ label, detail: "sort" })),
    ...variables.map(({ name, sort }) => ({ label: name, detail: sort })),
  ];
}

function declarationsOf({ operators, sorts, variables }: ModuleOutline, word: string): string[] {
  return [
    ...operators.filter(({ name }) => name === word || name.split("_").includes(word)).map((op) => op.declaration),
    ...sorts.filter((sort) => sort === word).map((sort) => `sort ${sort}`),
    ...variables.filter(({ name }) => name === word).map(({ name, sort }) => `var ${name} : ${sort}`),
  ];
}

function wordAt(state: EditorState, position: number) {
  const line = state.doc.lineAt(position);
  for (const { 0: text, index } of line.text.matchAll(WORD)) {
    const from = line.from + index;
    if (from <= position && position <= from + text.length) return { text, from };
  }
  return undefined;
}

export function assistance(session: Session, file?: string): Extension {
  function complete({ state, pos, explicit }: CompletionContext) {
    const from = wordAt(state, pos)?.from ?? pos;
    const inComment = syntaxTree(state).resolveInner(pos, -1).name === "comment";
    if (!explicit && (inComment || pos - from < SHORTEST_COMPLETED)) return null;
    const module = moduleAt(session, file, pos);
    const typed = state.sliceDoc(from, pos);
    const options = [...(module ? namesOf(module) : []), ...KEYWORDS].filter(({ label }) => label.startsWith(typed));
    // After a whole name, Enter must start a new line.
    return !explicit && options.some(({ label }) => label === typed) ? null : { from, options };
  }

  const hover = hoverTooltip(({ state }, position) => {
    const word = wordAt(state, position);
    const module = moduleAt(session, file, position);
    const lines = word && module ? declarationsOf(module, word.text) : [];
    if (!word || lines.length === 0) return null;
    const dom = document.createElement("pre");
    dom.className = "declaration";
    dom.textContent = lines.join("\n");
    return { pos: word.from, end: word.from + word.text.length, above: true, create: () => ({ dom }) };
  });
  return [autocompletion({ override: [complete], icons: false }), hover];
}
