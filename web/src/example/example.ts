import type { Exercise, Job } from "../engine/protocol";
import type { MapSettings } from "../keep/snapshot";

/** An exercise as the learner meets it. */
export interface Assignment extends Exercise {
  /** An exercise of the course has one, such as `tour#exercise`, by which it is remembered as solved. */
  id?: string;
  task: string;
  hint: string;
  solution: Job;
}

/** What the build writes into a page for each stage: the `Stage` of build/course/block.go. */
export interface Example {
  id: string;
  title: string;
  job: Job;
  /** The rewrite at which the stage opens. */
  step?: number;
  /** The stage moves by events, and opens at `event` if that is given. */
  events?: boolean;
  event?: number;
  /** Shows the strategy's own note under each node. */
  states?: boolean;
  /** Shows `s(s(0))` as 2. */
  numerals?: boolean;
  /** The stage opens on the map. */
  map?: MapSettings;
  exercise?: Assignment;
}

/** Whether the learner is to change the program, which is then open from the start. */
export function editsProgram(exercise: Exercise | undefined): boolean {
  const aspects = exercise?.may_change ?? [];
  return aspects.includes("annotations") || aspects.includes("equations");
}

/** An entry of the site's `examples.json`. */
export interface GalleryExample extends Example {
  group: string;
  /** The address of its tutorial, relative to the site's root. */
  tutorial: string;
}
