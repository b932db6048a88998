// What a link or a draft holds. This is format version 1: add optional fields, and change none.
import * as v from "valibot";
import type { Job } from "../engine/protocol";
import type { Assignment, Example } from "../example/example";

export const FORMAT = 1;

export interface ViewSettings {
  /** The timeline counts every event, and not only rewrites. */
  events?: boolean;
  numerals?: boolean;
  /** Shows the strategy's own note under each node. */
  states?: boolean;
  nodes?: number;
  compare?: Job["strategy"];
  predict?: boolean;
  breakpoints?: string[];
  panel?: string;
}

/** An overline would only puzzle someone who is not following the machine. */
export const showsOverlines = ({ states, events }: ViewSettings) => states || events;

export interface Snapshot {
  job: Job;
  /** The main text's file name. */
  name?: string;
  view?: ViewSettings;
  step?: number;
  exercise?: Assignment;
}

/** The editor counts a line break as one character, so the engine's ranges must too. */
export const withPlainBreaks = (text: string) => text.replace(/\r\n?/g, "\n");

const text = v.pipe(v.string(), v.transform(withPlainBreaks));
const flag = v.optional(v.boolean());
const count = v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(0)));
const words = v.optional(v.string());

const strategy = v.picklist([
  "on-demand",
  "positive",
  "nakamura-ogata",
  "ogata-futatsugi",
  "jit",
  "innermost",
  "outermost",
  "lazy",
  "thunk",
  "context-sensitive",
  "on-demand-rewriting",
]);

const job = v.object({
  source: v.object({ text, files: v.optional(v.record(v.string(), text)) }),
  module: words,
  term: words,
  command: count,
  strategy,
  norm: flag,
  share: v.optional(v.picklist(["none", "variables", "subterms"])),
  max_rewrites: count,
  transformed: flag,
  by_hand: v.optional(v.picklist(["plain", "context-sensitive", "on-demand-rewriting"])),
  chosen: v.optional(v.array(v.object({ rule: v.string(), position: v.string() }))),
});

const view = v.object({
  events: flag,
  numerals: flag,
  states: flag,
  nodes: count,
  compare: v.optional(strategy),
  predict: flag,
  breakpoints: v.optional(v.array(v.string())),
  panel: words,
});

const exercise = v.object({
  task: v.string(),
  hint: v.string(),
  start: job,
  solution: job,
  may_change: v.array(v.picklist(["annotations", "equations", "term", "strategy", "options"])),
  result: words,
  most_rewrites: count,
  most_changes: count,
});

export const snapshotSchema: v.GenericSchema<Snapshot> = v.object({
  job,
  name: words,
  view: v.optional(view),
  step: count,
  exercise: v.optional(exercise),
});

export function snapshotOf({ job, step, event, events, states, numerals, exercise }: Example): Snapshot {
  return { job, step: event ?? step, view: { events, states, numerals }, exercise };
}
