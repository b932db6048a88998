import type { Exercise, Job, StrategyId } from "../engine/protocol";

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
  /** A second strategy, shown beside the job's. */
  compare?: StrategyId;
  exercise?: Assignment;
}

/** An entry of the site's `examples.json`. */
export interface GalleryExample extends Example {
  group: string;
  /** The address of its tutorial, relative to the site's root. */
  tutorial: string;
}
