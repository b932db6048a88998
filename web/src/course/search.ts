// The search of the course and the manual. The index is small, so each query scans all of it: an entry
// is a hit if it holds every word, and hits are ranked by where the words are.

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

export const MOST_HITS = 12;
/** A word in an entry's title counts this many times as much as one in its page's title or its text. */
const TITLE_WEIGHT = 4;
const EXCERPT_LENGTH = 130;
/** An excerpt begins with a whole word, at least this many characters before the word that was found. */
const EXCERPT_LEAD = 30;

/** Ignores case and accents, so that "duran" finds "Durán". It keeps the offsets of composed text. */
function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** A word matches the start of a word, and a number only a whole number: "1" does not find "13". */
function pattern(word: string): RegExp {
  const literal = word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const atWordStart = /^\w/.test(word) ? "\\b" : "";
  const noFurtherDigit = /\d$/.test(word) ? "(?!\\d)" : "";
  return new RegExp(atWordStart + literal + noFurtherDigit);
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

/** It is 0 if the entry lacks one of the words. */
function score(entry: Entry, words: RegExp[]): number {
  const title = fold(entry.title);
  const page = fold(entry.page);
  const text = fold(entry.text);
  let total = 0;
  for (const word of words) {
    const points = TITLE_WEIGHT * Number(word.test(title)) + Number(word.test(page)) + Number(word.test(text));
    if (points === 0) return 0;
    total += points;
  }
  return total;
}

function excerpt(text: string, words: RegExp[]): string {
  const folded = fold(text);
  const offsets = words.map((word) => folded.search(word));
  const found = offsets.find((offset) => offset >= 0) ?? 0;
  const from = text.lastIndexOf(" ", found - EXCERPT_LEAD) + 1;
  const to = from + EXCERPT_LENGTH;
  const before = from > 0 ? "…" : "";
  const after = to < text.length ? "…" : "";
  return before + text.slice(from, to) + after;
}
