// Which of a program's commands the stage runs, and when a term gives way to one.
//
// A job has a term of its own, or else follows the program's commands. A term that came with the
// document, from the starter or an example, gives way as soon as the user writes other commands.
// A term that the user has typed stays, unless the whole program is replaced by one that lacks it.
import { asEngineError } from "../engine/client";
import type { Command, Job, Outline } from "../engine/protocol";
import { Run } from "../engine/run";
import { TERM_FILE } from "./source";

/** Whether a command has steps to watch. `parse` and `show` only print something. */
export const hasSteps = ({ kind }: Command) => !/^(parse|show|x?match)/.test(kind);

/** The number, from 1, of the command that runs if the user has chosen nothing, or 0. */
export const firstCommand = ({ commands }: Outline) => commands.findIndex(hasSteps) + 1;

/** Equal for two texts that have the same commands. */
export const commandsOf = ({ commands }: Outline) => commands.map(({ text }) => text).join("\n");

/** Drops a command or module that the text no longer has. With no term, the first command runs. */
export function withinOutline(job: Job, outline: Outline): Job {
  if (job.command && outline.commands[job.command - 1]) return { ...job, module: undefined };
  const first = firstCommand(outline);
  if (job.term === undefined && first > 0) return { ...job, module: undefined, command: first };
  const moduleExists = outline.modules.some(({ name }) => name === job.module);
  return { ...job, module: moduleExists ? job.module : undefined, command: undefined };
}

/** Whether the engine refused a job for its term, and not for its program. */
export function isAboutTerm(error: unknown): boolean {
  return asEngineError(error).diagnostics.some(({ range }) => range.file === TERM_FILE);
}

/** Whether the job's program cannot read the job's term. */
export async function lacksTerm(job: Job): Promise<boolean> {
  const run = new Run(job);
  try {
    await run.seek({ to: "event", index: 0 }, { nodes: 1 });
    return false;
  } catch (error) {
    return isAboutTerm(error);
  } finally {
    run.close();
  }
}
