// What a link or a draft holds. This is format version 1: add optional fields, and change none.
import * as v from "valibot";
import type { Job, Relation } from "../engine/protocol";
import type { Assignment, Example } from "../example/example";

export const FORMAT = 1;

/** What the map shows. docs/map.md explains the fields. */
export interface MapSettings {
  relation?: string;
  size?: number;
  paths?: string[];
  opened?: string[];
  selected?: string;
  list?: boolean;
  across?: boolean;
}

export interface ViewSettings {
  /** The timeline counts every event, and not only rewrites. */
  events?: boolean;
  /** Shows `s(s(0))` as 2. */
  numerals?: boolean;
  /** Shows the strategy's own note under each node. */
  states?: boolean;
  /** About how many nodes are drawn before some are folded. */
  nodes?: number;
  /** The strategy of a second run, beside the first. */
  compare?: Job["strategy"];
  predict?: boolean;
  /** The names of rules. */
  breakpoints?: string[];
  /** The id of the tool that is open. */
  panel?: string;
  /** Writes each argument's index on its edge, unless this is false. */
  indices?: boolean;
  /** Step passes over the rewrites inside conditions. */
  over_conditions?: boolean;
  /** Step passes over built-in operations. */
  over_built_ins?: boolean;
  /** The map is shown in place of the run. */
  map?: MapSettings;
}

/** An overline would only puzzle someone who is not following the machine. */
export const showsOverlines = ({ states, events }: ViewSettings) => states || events;

export interface Snapshot {
  job: Job;
  /** The main text's file name. */
  name?: string;
  view?: ViewSettings;
  /** The place on the timeline: a rewrite, or an event if the view counts those. */
  step?: number;
  exercise?: Assignment;
  /** The user typed the job's term, so it does not give way to the program's commands. */
  typed?: boolean;
  /** A job's `command` counts every command of its program. numbering.ts says why that needs saying. */
  all_commands?: boolean;
}

/** The editor counts a line break as one character, so the engine's ranges must too. */
export const withPlainBreaks = (text: string) => text.replace(/\r\n?/g, "\n");

// The schemas drop the fields that they do not name, so a field that is added above must be added here too.
const text = v.pipe(v.string(), v.transform(withPlainBreaks));
const flag = v.optional(v.boolean());
const count = v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(0)));
const words = v.optional(v.string());
const list = v.optional(v.array(v.string()));

/** The engine has the table of strategies and relations, and refuses an id that is not in it. */
const id = <Id extends string>() => v.custom<Id>((value) => typeof value === "string");

const job = v.object({
  source: v.object({ text, files: v.optional(v.record(v.string(), text)) }),
  module: words,
  term: words,
  command: count,
  strategy: id(),
  norm: flag,
  share: v.optional(v.picklist(["none", "variables", "subterms"])),
  max_rewrites: count,
  transformed: flag,
  by_hand: v.optional(id<Relation>()),
  chosen: v.optional(v.array(v.object({ rule: v.string(), position: v.string(), match: count }))),
});

const map = v.object({
  relation: words,
  size: count,
  paths: list,
  opened: list,
  selected: words,
  list: flag,
  across: flag,
});

const view = v.object({
  events: flag,
  numerals: flag,
  states: flag,
  nodes: count,
  compare: v.optional(id()),
  predict: flag,
  breakpoints: list,
  panel: words,
  indices: flag,
  over_conditions: flag,
  over_built_ins: flag,
  map: v.optional(map),
});

export const exerciseSchema = v.object({
  id: words,
  task: v.string(),
  hint: v.string(),
  start: job,
  solution: job,
  may_change: v.array(v.picklist(["annotations", "equations", "term", "strategy", "options"])),
  result: words,
  cases: v.optional(v.array(v.object({ term: v.string(), result: v.string() }))),
  most_rewrites: count,
  most_changes: count,
});

export const snapshotSchema: v.GenericSchema<Snapshot> = v.object({
  job,
  name: words,
  view: v.optional(view),
  step: count,
  exercise: v.optional(exerciseSchema),
  typed: flag,
  all_commands: flag,
});

export function snapshotOf(example: Example & { map?: MapSettings }): Snapshot {
  const { job, step, event, events, states, numerals, map, exercise } = example;
  return { job, step: event ?? step, view: { events, states, numerals, map }, exercise };
}
