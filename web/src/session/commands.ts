// Which of a program's commands the stage runs, and whether a program can read a term.
import { asEngineError } from "../engine/client";
import type { Command, CommandKind, Job, Overview } from "../engine/protocol";
import { Run } from "../engine/run";
import { TERM_FILE } from "./source";

/** These only print something, and have no steps to watch. */
const PRINTING: CommandKind[] = ["parse", "match", "xmatch", "show path", "show path labels", "show search graph"];

const hasSteps = ({ kind }: Command) => !PRINTING.includes(kind);

/** The start of a whole command in the Term box. The engine reads it: the page only chooses how to show it. */
const TYPED_COMMAND = /^\s*(red|reduce|f?rew|f?rewrite|exec|norm|search|x?match|parse|show)\s/;

export const isWholeCommand = (term: string) => TYPED_COMMAND.test(term);

/** The number, from 1, of the command that runs if the user has chosen nothing, or 0. */
export const firstCommand = ({ commands }: Overview) => commands.findIndex(hasSteps) + 1;

/** Drops a command or module that the text no longer has. With no term, the first command runs. */
export function withinOverview(job: Job, overview: Overview): Job {
  if (job.command && overview.commands[job.command - 1]) return { ...job, module: undefined };
  const first = firstCommand(overview);
  if (job.term === undefined && first > 0) return { ...job, module: undefined, command: first };
  const moduleExists = overview.modules.some(({ name }) => name === job.module);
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
