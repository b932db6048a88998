// What the exported drawings of a tree and of a map have in common. They are bound for paper or slides, and so
// are always light.

/** The light values of the style sheets' variables, as six hexadecimal digits, which SVG and TikZ both take. */
export const COLOURS = {
  surface: "FFFFFF",
  ink: "171D33",
  muted: "555E7A",
  "line-strong": "8690AB",
  positive: "2A52C9",
  "positive-soft": "E8EEFE",
  "on-demand": "9C4A00",
  "on-demand-soft": "FFEED9",
  lazy: "565D6E",
  "lazy-soft": "EBECEF",
  good: "0B6B4A",
  "good-soft": "E0F5EC",
  bad: "B3261E",
  "bad-soft": "FDEBE9",
  gold: "E0A412",
  "gold-soft": "FDF0C8",
  "path-1": "0A7D5A",
  "path-2": "C02680",
  "path-3": "7440C9",
  "path-4": "C23A12",
  "path-5": "667300",
  "path-6": "0B7594",
};

/** The advance of each of these is 0.6 of the font's size, as the layouts assume. */
export const SVG_FONTS = "Menlo, 'DejaVu Sans Mono', 'Liberation Mono', 'Courier New', monospace";

/** TeX's points for each of a layout's units. A label in type of 10 pt then fits its box. */
export const USUAL_TIKZ_UNIT = 0.62;
/** TeX's largest length is about 16,000 pt. */
const LONGEST_TIKZ_SIDE = 12_000;

/** The points for each unit of a drawing of this size: fewer than usual if TeX could not hold it otherwise. */
export function tikzUnit(width: number, height: number): number {
  return Math.min(USUAL_TIKZ_UNIT, LONGEST_TIKZ_SIDE / Math.max(width, height));
}

/** The `%` keeps the line's end from being a space, which would push the picture to the right. */
export const defineColour = (name: string, digits: string) => `\\definecolor{${name}}{HTML}{${digits}}%`;

export const round = (value: number) => Math.round(value * 100) / 100;
