// Completion and hover, from the vocabulary of the module that the cursor is in.
import { autocompletion, type Completion, type CompletionContext } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import { engine } from "../engine/client";
import type { Vocabulary } from "../engine/protocol";
import type { Session } from "../session/session";
import { ATTRIBUTES, STATEMENTS } from "./language";

const WORD = /[^\s()[\]{},]+/g;
const SHORTEST_COMPLETED = 2;
const KEYWORDS = [...STATEMENTS, ...ATTRIBUTES].map((label) => ({ label, boost: -1 }));

const NO_NAMES: Vocabulary = { sorts: [], variables: [], operators: [] };

/** The names of the module in which a position lies, or else of the last one before it. */
async function vocabularyAt(session: Session, file: string | undefined, position: number): Promise<Vocabulary> {
  await session.settled();
  const reading = session.reading.value;
  if (!reading?.overview.modules.length) return NO_NAMES;
  const { modules } = reading.overview;
  const before = modules.findLastIndex(({ range }) => range.file === file && range.from <= position);
  const module = before >= 0 ? before : modules.length - 1;
  return engine.call("vocabulary", { source: reading.source, module }).catch(() => NO_NAMES);
}

function namesOf({ operators, sorts, variables }: Vocabulary): Completion[] {
  const profile = (declaration: string) => / : (.*?)( \[| \{| \.$|$)/.exec(declaration)?.[1];
  return [
    ...operators.map(({ name, declaration }) => ({ label: name, detail: profile(declaration) })),
    ...sorts.map((label) => ({ label, detail: "sort" })),
    ...variables.map(({ name, sort }) => ({ label: name, detail: sort })),
  ];
}

function declarationsOf({ operators, sorts, variables }: Vocabulary, word: string): string[] {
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
  async function complete({ state, pos, explicit }: CompletionContext) {
    const from = wordAt(state, pos)?.from ?? pos;
    const inComment = syntaxTree(state).resolveInner(pos, -1).name === "comment";
    if (!explicit && (inComment || pos - from < SHORTEST_COMPLETED)) return null;
    const vocabulary = await vocabularyAt(session, file, pos);
    const typed = state.sliceDoc(from, pos);
    const options = [...namesOf(vocabulary), ...KEYWORDS].filter(({ label }) => label.startsWith(typed));
    // After a whole name, Enter must start a new line.
    return !explicit && options.some(({ label }) => label === typed) ? null : { from, options };
  }

  const hover = hoverTooltip(async ({ state }, position) => {
    const word = wordAt(state, position);
    if (!word) return null;
    const vocabulary = await vocabularyAt(session, file, position);
    const lines = declarationsOf(vocabulary, word.text);
    if (lines.length === 0) return null;
    const dom = document.createElement("pre");
    dom.className = "declaration";
    dom.textContent = lines.join("\n");
    return { pos: word.from, end: word.from + word.text.length, above: true, create: () => ({ dom }) };
  });
  return [autocompletion({ override: [complete], icons: false }), hover];
}
