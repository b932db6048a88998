// A job names a command of its program by number. The first release did not count the commands that it
// could not run, such as `search`, so in `search … . red … .` its command 1 is today's command 2.
// What is stored today says `all_commands`, and a snapshot without that mark is renumbered when opened.
import type { Job, Overview, Source } from "../engine/protocol";
import type { Snapshot } from "./snapshot";

/** A job with a term and no command runs that term. Any other runs a command, by default the first. */
const runsCommand = (job: Job) => Boolean(job.command) || job.term === undefined;

function jobsOf({ job, exercise }: Snapshot): Job[] {
  return exercise ? [job, exercise.start, exercise.solution] : [job];
}

/** Marks a snapshot of the running page for storing. */
export function markNumbering(snapshot: Snapshot): Snapshot {
  return jobsOf(snapshot).some(runsCommand) ? { ...snapshot, all_commands: true } : snapshot;
}

/** Gives a stored snapshot today's numbers. `read` is called only for one that may need others. */
export async function renumber(snapshot: Snapshot, read: (source: Source) => Promise<Overview>): Promise<Snapshot> {
  if (snapshot.all_commands) return snapshot;
  const job = await renumberJob(snapshot.job, read);
  if (!snapshot.exercise) return { ...snapshot, job };
  const start = await renumberJob(snapshot.exercise.start, read);
  const solution = await renumberJob(snapshot.exercise.solution, read);
  return { ...snapshot, job, exercise: { ...snapshot.exercise, start, solution } };
}

async function renumberJob(job: Job, read: (source: Source) => Promise<Overview>): Promise<Job> {
  if (!runsCommand(job)) return job;
  const { commands } = await read(job.source);
  const counted = commands.filter((command) => command.first_release_number);
  if (counted.length === commands.length) return job;
  const meant = job.command
    ? counted.find((command) => command.first_release_number === job.command)
    : counted.find(({ kind }) => kind !== "parse");
  return meant ? { ...job, command: commands.indexOf(meant) + 1 } : job;
}
