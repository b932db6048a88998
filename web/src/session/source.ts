import type { Fix, Job, Outline, Source } from "../engine/protocol";

/** The file of ranges in the job's term. */
export const TERM_FILE = "<term>";

/** The main text has no file name. */
export function textOf(source: Source, file?: string): string {
  return file ? (source.files?.[file] ?? "") : source.text;
}

export function withText(source: Source, file: string | undefined, text: string): Source {
  return file ? { ...source, files: { ...source.files, [file]: text } } : { ...source, text };
}

/** Applies a fix to the source, and to the term where it reaches into that. */
export function fixed(job: Job, term: string, fix: Fix): Partial<Job> {
  const patch: Partial<Job> = {};
  for (const { range, insert } of fix.edits.toSorted((a, b) => b.range.from - a.range.from)) {
    const edit = (text: string) => text.slice(0, range.from) + insert + text.slice(range.to);
    const source = patch.source ?? job.source;
    if (range.file === TERM_FILE) patch.term = edit(patch.term ?? term);
    else patch.source = withText(source, range.file, edit(textOf(source, range.file)));
  }
  return patch;
}

/** Drops a command or module that the text no longer has. With no term, the first command runs. */
export function withinOutline(job: Job, { commands, modules }: Outline): Job {
  const module = modules.some(({ name }) => name === job.module) ? job.module : undefined;
  if (job.command && commands[job.command - 1]) return { ...job, module: undefined };
  const first = commands.findIndex(({ kind }) => kind !== "parse") + 1;
  const runsFirst = job.term === undefined && first > 0;
  return runsFirst ? { ...job, module: undefined, command: first } : { ...job, module, command: undefined };
}
