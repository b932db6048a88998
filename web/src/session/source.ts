// The texts of a program: a main text, and the files that it may load.
import type { Fix, Job, Source } from "../engine/protocol";

/** The file of ranges in the job's term. */
export const TERM_FILE = "<term>";

/** The main text has no file name. */
export function textOf(source: Source, file?: string): string {
  return file ? (source.files?.[file] ?? "") : source.text;
}

export function withText(source: Source, file: string | undefined, text: string): Source {
  return file ? { ...source, files: { ...source.files, [file]: text } } : { ...source, text };
}

/** Makes a file the main text. The old main text becomes the file `mainName`. */
export function withMain(source: Source, mainName: string, file: string): Source {
  const { [file]: text = "", ...others } = source.files ?? {};
  return { text, files: { ...others, [mainName]: source.text } };
}

/** Applies a fix to the source, and to the term where it reaches into that. */
export function fixed(job: Job, term: string, fix: Fix): Partial<Job> {
  const patch: Partial<Job> = {};
  // From the last edit to the first, so that none moves the ranges of those still to come.
  const edits = [...fix.edits].reverse().sort((a, b) => b.range.from - a.range.from);
  for (const { range, insert } of edits) {
    const edit = (text: string) => text.slice(0, range.from) + insert + text.slice(range.to);
    const source = patch.source ?? job.source;
    if (range.file === TERM_FILE) patch.term = edit(patch.term ?? term);
    else patch.source = withText(source, range.file, edit(textOf(source, range.file)));
  }
  return patch;
}
