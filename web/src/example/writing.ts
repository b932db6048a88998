// The exercise that a teacher is writing. It is stored at every change, so that it outlives the panel
// and a reload. Each tab keeps its own, and a new tab takes up the one that was changed last.
import { signal } from "@preact/signals";
import * as v from "valibot";
import { asEngineError, sideEngine } from "../engine/client";
import type { ExerciseCase, Job } from "../engine/protocol";
import { packLink } from "../keep/link";
import { exerciseSchema } from "../keep/snapshot";
import { readStored, storageKey, tryToStore } from "../keep/storage";
import { siteAddress } from "../site";
import type { Assignment } from "./example";

/** The solution is whatever the playground holds when the link is made. */
export type Writing = Omit<Assignment, "start" | "solution"> & { start?: Job };

export const BLANK: Writing = { task: "", hint: "", may_change: ["annotations"] };

const writingSchema = v.partial(v.omit(exerciseSchema, ["solution"]), ["start"]);
const KEY = storageKey("exercise");

function restore(): Writing {
  const stored = readStored("sessionStorage", KEY) ?? readStored("localStorage", KEY);
  const parsed = v.safeParse(writingSchema, stored);
  return parsed.success ? parsed.output : BLANK;
}

export const writing = signal(restore());
/** False if the last change could not be stored. */
export const isStored = signal(true);

/** Replaces the exercise in the writing, and stores it. */
export function write(next: Writing): void {
  writing.value = next;
  const inTab = tryToStore("sessionStorage", KEY, next);
  const inBrowser = tryToStore("localStorage", KEY, next);
  isStored.value = inTab || inBrowser;
}

/** Gives the link, or fails with what is wrong with the exercise. */
export async function publish(solution: Job): Promise<string> {
  const { start, task, cases = [] } = writing.value;
  if (!start) throw new Error("Set the starting point first.");
  if (!task.trim()) throw new Error("Write the task first.");
  const completed: ExerciseCase[] = [];
  for (const given of cases) {
    if (given.term.trim()) completed.push(await withResult(given, solution));
  }
  write({ ...writing.value, cases: completed });
  const exercise: Assignment = { ...writing.value, start, solution };
  const solved = await sideEngine.call("grade", { exercise, attempt: solution });
  const unsolved = await sideEngine.call("grade", { exercise, attempt: start });
  if (unsolved.passed) throw new Error("The starting point already passes. Ask for more, or start elsewhere.");
  if (!solved.passed) throw new Error(`Your solution does not pass. ${solved.message}`);
  const fragment = await packLink({ job: start, exercise });
  return siteAddress("index.html") + fragment;
}

/** The engine's own bound on a graded run: `gradedRewrites` in engine/exercise.go. */
const GRADED_REWRITES = 20_000;

/** Fills in a result that the teacher has left empty, by running the solution. */
async function withResult({ term, result }: ExerciseCase, solution: Job): Promise<ExerciseCase> {
  if (result.trim()) return { term, result };
  const job = { ...solution, term, by_hand: undefined, transformed: undefined, max_rewrites: GRADED_REWRITES };
  const outcome = await sideEngine.evaluate(job).catch((error) => {
    throw new Error(`\`${term}\` cannot be run: ${asEngineError(error).message}.`);
  });
  if (outcome?.stop !== "done") throw new Error(`With your solution, \`${term}\` does not end.`);
  return { term, result: outcome.result };
}
