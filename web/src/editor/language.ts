// Colours Maude, OBJ, CafeOBJ and ARI alike. It only guesses from words: the engine does the reading.
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** The build defines this as the engine's own list, by which it also colours the course's listings. */
declare const KEYWORDS: { statements: string[]; attributes: string[] };

export const STATEMENTS = KEYWORDS.statements;
export const ATTRIBUTES = KEYWORDS.attributes;
const statements = new Set(STATEMENTS);
const attributes = new Set(ATTRIBUTES);

interface State {
  /** How many parentheses of a block comment are open. */
  comment: number;
  inAnnotation: boolean;
  /** A word that begins a statement is a keyword only there. */
  atStart: boolean;
}

function blockComment(stream: StringStream, state: State): string {
  while (state.comment > 0 && !stream.eol()) {
    const char = stream.next();
    if (char === "(") state.comment++;
    if (char === ")") state.comment--;
  }
  return "comment";
}

/** Reads one token. As in every CodeMirror tokenizer, `match` and `eatSpace` take what they find. */
function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) state.atStart = true;
  if (state.comment > 0) return blockComment(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match(/^(\*\*\*|---)\(/)) {
    state.comment = 1;
    return blockComment(stream, state);
  }
  if (stream.match(/^(\*\*\*|---|(--|\*\*)(>|\s|$)).*/) || (state.atStart && stream.match(/^;.*/))) return "comment";
  if (stream.match(/^"([^"\\]|\\.)*"/)) return "string";
  if (stream.match(/^[()[\]{},]/)) {
    state.inAnnotation &&= stream.current() === "(";
    return "punctuation";
  }
  stream.match(/^[^\s()[\]{},]+/);
  return word(stream.current(), state);
}

function word(text: string, state: State): string | null {
  const { atStart } = state;
  state.atStart = text === ".";
  if (state.inAnnotation && /^-?\d+$/.test(text)) return text.startsWith("-") ? "deleted" : "inserted";
  if (attributes.has(text)) {
    state.inAnnotation = text.startsWith("strat");
    return "attributeName";
  }
  if ((atStart && statements.has(text)) || text === "is") return "keyword";
  return /^([.:=]|[-=~]>)$/.test(text) ? "punctuation" : null;
}

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: [tags.punctuation, tags.attributeName], color: "var(--muted)" },
  { tag: tags.keyword, color: "var(--accent)" },
  { tag: tags.string, color: "var(--good)" },
  // The indices of an annotation have the colours of the regions that they make.
  { tag: tags.inserted, color: "var(--positive)", fontWeight: "700" },
  { tag: tags.deleted, color: "var(--on-demand)", fontWeight: "700" },
]);

export const language = [
  StreamLanguage.define<State>({
    startState: () => ({ comment: 0, inAnnotation: false, atStart: true }),
    token,
    languageData: { commentTokens: { line: "---" }, closeBrackets: { brackets: ["(", "[", "{"] } },
  }),
  syntaxHighlighting(colours),
];
