// Where a job's term came from, which decides whether it gives way to the program's commands.
//
// A job has a term of its own, or else follows the program's commands. A term that came with the
// document, from the starter or an example, gives way as soon as the user writes other commands.
// A term that the user has typed stays, unless the whole program is replaced by one that lacks it.
import type { Overview } from "../engine/protocol";

/** Equal for two texts that have the same commands. */
const commandsOf = ({ commands }: Overview) => commands.map(({ text }) => text).join("\n");

/** A new one is made whenever the term is set. */
export class TermOrigin {
  /** The user has changed the text since the term was set. */
  edited = false;
  /** One such change has left nothing of the old text. */
  replaced = false;
  /** The commands of the text that the term was set for. */
  private commands?: string;

  constructor(
    readonly typed: boolean,
    overview?: Overview,
  ) {
    if (overview) this.noteOverview(overview);
  }

  noteOverview(overview: Overview): void {
    if (!this.edited) this.commands = commandsOf(overview);
  }

  noteEdit(replacesAll: boolean): void {
    this.edited = true;
    if (replacesAll) this.replaced = true;
  }

  /** Whether the term gives way to the commands of this text, even if the text can read it. */
  givesWayTo(overview: Overview): boolean {
    if (this.typed) return false;
    return this.replaced || commandsOf(overview) !== this.commands;
  }
}
