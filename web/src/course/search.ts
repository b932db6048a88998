/** A section or an example, as the build lists them in search.json. */
export interface Entry {
  address: string;
  title: string;
  page: string;
  text: string;
}

export interface Hit extends Entry {
  excerpt: string;
}

const MOST_HITS = 12;
const EXCERPT_LENGTH = 130;

/** Ignores case and accents, so that "duran" finds "Durán". It keeps the offsets of composed text. */
function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** A word matches the start of a word, and a number only a whole number: "1" does not find "13". */
function pattern(word: string): RegExp {
  const literal = word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`${/^\w/.test(word) ? "\\b" : ""}${literal}${/\d$/.test(word) ? "(?!\\d)" : ""}`);
}

/** Finds the entries that hold every word of the query. Words in a title count for most. */
export function search(entries: Entry[], query: string): Hit[] {
  const words = fold(query).split(/\s+/).filter(Boolean).map(pattern);
  if (words.length === 0) return [];
  return entries
    .map((entry) => ({ entry, score: score(entry, words) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_HITS)
    .map(({ entry }) => ({ ...entry, excerpt: excerpt(entry.text, words) }));
}

function score(entry: Entry, words: RegExp[]): number {
  const title = fold(entry.title);
  const page = fold(entry.page);
  const text = fold(entry.text);
  const scores = words.map((word) => 4 * Number(word.test(title)) + Number(word.test(page)) + Number(word.test(text)));
  return scores.includes(0) ? 0 : scores.reduce((sum, next) => sum + next);
}

function excerpt(text: string, words: RegExp[]): string {
  const found = words.map((word) => fold(text).search(word)).find((offset) => offset >= 0) ?? 0;
  const from = found < 40 ? 0 : text.lastIndexOf(" ", found - 30) + 1;
  const to = from + EXCERPT_LENGTH;
  return `${from > 0 ? "…" : ""}${text.slice(from, to)}${to < text.length ? "…" : ""}`;
}
