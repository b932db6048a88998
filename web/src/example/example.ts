import type { Exercise, Job } from "../engine/protocol";

/** An exercise as the learner meets it. */
export interface Assignment extends Exercise {
  task: string;
  hint: string;
  solution: Job;
}

export interface Example {
  id: string;
  title: string;
  job: Job;
  /** The rewrite at which the stage opens. */
  step?: number;
  /** The stage moves by events, and opens at `event` if that is given. */
  events?: boolean;
  event?: number;
  states?: boolean;
  numerals?: boolean;
  exercise?: Assignment;
}

/** An entry of the site's `examples.json`. */
export interface GalleryExample extends Example {
  group: string;
  /** The address of its tutorial, relative to the site's root. */
  tutorial: string;
}
