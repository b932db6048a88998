// The words on the map, and the room that they take. All are set in a monospaced font.
import type { MapEdge, MapState, MapStep, MapText, Region } from "../engine/protocol";
import { brief } from "../ui/Prose";

export const TERM_SIZE = 14;
export const SMALL_SIZE = 12;
export const LINE_HEIGHT = 19;
export const SMALL_LINE_HEIGHT = 14;
/** The advance of a character, as a part of the font's size. */
const ADVANCE = 0.605;
const LONGEST_LINE = 48;
/** A long term gets wider lines before it gets more of them. */
const WIDEST_LINE = 72;
const USUAL_LINES = 3;
const MOST_LINES = 6;
/** A line may be this much longer than its equal share, since it has to end at a space. */
const LINE_SLACK = 8;
const MOST_STEPS_ON_AN_EDGE = 2;
const LONGEST_STEP = 26;

export const widthOf = (characters: number, size: number) => characters * size * ADVANCE;

export const lengthOf = (line: MapText[]) => line.reduce((length, { text }) => length + [...text].length, 0);

interface Letter {
  text: string;
  region: Region;
}

/** Finds the end of a line: after the last space that fits, or else the last `(`, unless that leaves it half empty. */
function lineEnd(letters: Letter[], room: number): number {
  if (letters.length <= room) return letters.length;
  const lastAfter = (mark: string) => letters.slice(0, room + 1).findLastIndex(({ text }) => text === mark) + 1;
  return [lastAfter(" "), lastAfter("(")].find((end) => end > room / 2) ?? room;
}

/** Joins neighbouring letters of one region into a piece. */
function joined(letters: Letter[]): MapText[] {
  const pieces: MapText[] = [];
  for (const { text, region } of letters) {
    const last = pieces.at(-1);
    if (last?.region === region) last.text += text;
    else pieces.push({ text, region });
  }
  return pieces;
}

/** Breaks a state's text into lines of about equal length. What does not fit is cut off. */
export function linesOf(state: MapState): MapText[][] {
  let letters = (state.text ?? []).flatMap(({ text, region }) => [...text].map((letter) => ({ text: letter, region })));
  const wantedLines = Math.min(Math.ceil(letters.length / LONGEST_LINE), USUAL_LINES);
  const room = Math.min(WIDEST_LINE, Math.ceil(letters.length / wantedLines) + LINE_SLACK);
  const lines: Letter[][] = [];
  while (letters.length > 0 && lines.length < MOST_LINES) {
    const end = lineEnd(letters, room);
    const line = letters.slice(0, end);
    if (line.at(-1)?.text === " ") line.pop();
    lines.push(line);
    letters = letters.slice(end);
  }
  if (letters.length > 0) lines.at(-1)?.push({ text: "…", region: "positive" });
  return lines.map(joined);
}

const MARK_WORDS = { normal: "normal form", stuck: "stuck by an annotation", final: "final" };

/** What is said of a state beneath its term. */
export function tagsOf(state: MapState): string[] {
  const tags: string[] = [];
  if (state.solution) tags.push("solution");
  if (state.mark) tags.push(MARK_WORDS[state.mark]);
  if (state.activated) tags.push(`activated ${brief(state.activated.join(", "), LONGEST_STEP)}`);
  return tags;
}

/** A rule that has only a number would read as a position without the word before it. */
export function stepName({ rule, position }: MapStep): string {
  const name = /^\d+$/.test(rule) ? `rule ${rule}` : rule;
  return `${name} at ${position}`;
}

export function edgeLines({ steps }: MapEdge): string[] {
  const names = steps.map((step) => brief(stepName(step), LONGEST_STEP));
  if (names.length <= MOST_STEPS_ON_AN_EDGE) return names;
  return [...names.slice(0, MOST_STEPS_ON_AN_EDGE - 1), `and ${names.length - MOST_STEPS_ON_AN_EDGE + 1} more`];
}

const REGIONS: Region[] = ["positive", "on-demand", "lazy"];

/** An edge is positive if any of its steps is, or else on-demand if any is, or else lazy. */
export function regionOf({ steps }: MapEdge): Region {
  return REGIONS.find((region) => steps.some((step) => step.region === region)) ?? "positive";
}

export const pathLetter = (index: number) => String.fromCharCode("A".charCodeAt(0) + index);
