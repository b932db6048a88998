// What an exported picture of the stage holds, and its colours.
import type { Region, Rule } from "../engine/protocol";
import { type Paint, variablePaint } from "../tree/overlay";
import type { Picture } from "../tree/picture";
import { COLOURS } from "./paper";

/** The stage's picture, with the rule that is written above it. */
export interface Figure {
  picture: Picture;
  rule?: Rule;
}

/** A strong colour for outlines and text, and a soft one to fill with. */
interface Ink {
  line: string;
  tint: string;
}

export const INKS: Record<Region, Ink & { dashes: string }> = {
  positive: { line: COLOURS.positive, tint: COLOURS["positive-soft"], dashes: "none" },
  "on-demand": { line: COLOURS["on-demand"], tint: COLOURS["on-demand-soft"], dashes: "6 4" },
  lazy: { line: COLOURS.lazy, tint: COLOURS["lazy-soft"], dashes: "1.5 3.5" },
};

/** styles/rule.css has these for the screen. */
export const PAINTS: Record<Paint, Ink> = {
  first: { line: "B0177A", tint: "FDDFF1" },
  second: { line: "00706B", tint: "CDF3EE" },
  third: { line: "6B35D1", tint: "E9DEFF" },
  fourth: { line: "436B00", tint: "E1F3BF" },
  fifth: { line: "00668F", tint: "D0EEFC" },
  sixth: { line: "7D4B32", tint: "F1E1D6" },
  pattern: { line: "C98F00", tint: COLOURS["gold-soft"] },
  clash: { line: COLOURS.bad, tint: COLOURS["bad-soft"] },
  demand: { line: COLOURS["on-demand"], tint: COLOURS["on-demand-soft"] },
};

/** The outline of a condition's box, by the condition's verdict. */
export const INSET_LINES = { undecided: PAINTS.pattern.line, holds: COLOURS.good, fails: COLOURS.bad };

/** The outline of a shared node, and the arrows to it. */
export const SHARED_LINE = COLOURS.good;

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
    // Each word keeps the space before it.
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
