// The editor's tabs. Several programs may be open in one document, and the one that runs is its main text.
// To run another, its main file and the main text change places.
import { batch } from "@preact/signals";
import type { Job } from "../engine/protocol";
import { filesReached, programWith } from "./loading";
import { TermOrigin } from "./origin";
import type { Session } from "./session";
import { withMain } from "./source";

/** The file name of a main text that has none. */
export const UNNAMED = "Main";

/** What was on the stage when a program was left. */
interface Left {
  task: Pick<Job, "term" | "command" | "module">;
  origin: TermOrigin;
}

export class Tabs {
  private readonly left = new Map<string, Left>();

  constructor(private readonly session: Session) {}

  /** Shows a file in the editor, or with none the main text. If the running program does not load it, its own runs instead. */
  open(file?: string): void {
    const { session } = this;
    const { text, files = {} } = session.source.value;
    // An exercise is about one program, which must stay the one that runs.
    const stays = file === undefined || session.exercise !== undefined || filesReached(text, files).has(file);
    const main = stays ? undefined : programWith(file, files);
    batch(() => {
      if (main) this.runProgram(main);
      session.file.value = file === main ? undefined : file;
    });
  }

  private runProgram(main: string): void {
    const { session } = this;
    const { source, term, command, module } = session.job.value;
    const oldMain = session.name.value ?? UNNAMED;
    const resumed = this.left.get(main);
    const task = resumed?.task ?? { term: undefined, command: undefined, module: undefined };
    this.left.set(oldMain, { task: { term, command, module }, origin: session.origin });
    session.closeResults();
    session.name.value = main;
    session.show({ breakpoints: undefined });
    session.update({ source: withMain(source, oldMain, main), ...task });
    session.origin = resumed?.origin ?? new TermOrigin(false);
  }
}
