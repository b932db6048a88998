// What an exported picture holds, and its colours. It is always light, since it is bound for paper or slides.
import type { Region, Rule } from "../engine/protocol";
import type { Paint } from "../tree/overlay";
import { variablePaint } from "../tree/overlay";
import type { Picture } from "../tree/picture";

/** The stage's picture, with the rule that is written above it. */
export interface Figure {
  picture: Picture;
  rule?: Rule;
}

/** Colours are six hexadecimal digits, which SVG and TikZ both take. They are those of the light theme. */
export interface Ink {
  line: string;
  tint: string;
}

export const INKS: Record<Region, Ink & { dashes: string }> = {
  positive: { line: "2A52C9", tint: "E8EEFE", dashes: "none" },
  "on-demand": { line: "9C4A00", tint: "FFEED9", dashes: "6 4" },
  lazy: { line: "565D6E", tint: "EBECEF", dashes: "1.5 3.5" },
};

export const PAINTS: Record<Paint, Ink> = {
  first: { line: "B0177A", tint: "FDDFF1" },
  second: { line: "00706B", tint: "CDF3EE" },
  third: { line: "6B35D1", tint: "E9DEFF" },
  fourth: { line: "436B00", tint: "E1F3BF" },
  fifth: { line: "00668F", tint: "D0EEFC" },
  sixth: { line: "7D4B32", tint: "F1E1D6" },
  pattern: { line: "C98F00", tint: "FDF0C8" },
  clash: { line: "B3261E", tint: "FDEBE9" },
  demand: { line: "9C4A00", tint: "FFEED9" },
};

/** A stretch of a rule's text in one colour. */
export interface Span {
  text: string;
  paint?: Paint;
}

/** A rule's text in lines of about `width` characters, broken at spaces. */
export function linesOf(rule: Rule, width: number): Span[][] {
  const lines: Span[][] = [];
  let line: Span[] = [];
  let length = 0;
  for (const { text, variable, mark } of rule.pieces) {
    const paint = mark ?? (variable ? variablePaint(rule, variable) : undefined);
    for (const word of text.split(/(?= )/)) {
      const wraps = word.startsWith(" ") && length > width;
      if (wraps) {
        lines.push(line);
        line = [];
        length = 0;
      }
      line.push({ text: wraps ? word.trimStart() : word, paint });
      length += word.length;
    }
  }
  return [...lines, line];
}
