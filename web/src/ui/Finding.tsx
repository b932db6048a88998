import type { ComponentChildren } from "preact";
import type { Fix, Range, Source } from "../engine/protocol";
import type { Session } from "../session/session";
import { TERM_FILE } from "../session/source";
import { Button } from "./controls";
import { Prose, sentence } from "./Prose";

interface FindingProps {
  session: Session;
  /** The text that the finding is about. */
  source: Source;
  finding: { message: string; range?: Range; fix?: Fix; severity?: string };
  children?: ComponentChildren;
}

/** A remark of the engine, with the way to its place in the text, and its fix. */
export function Finding({ session, source, finding, children }: FindingProps) {
  const { message, range, fix, severity } = finding;
  const isInEditor = range !== undefined && range.line > 0 && range.file !== TERM_FILE;
  return (
    <li class={`finding ${severity ?? ""}`}>
      <span>
        {isInEditor && (
          <button type="button" class="place" onClick={() => session.reveal(range)}>
            {range.file ?? "Line"} {range.line}:{range.column}
          </button>
        )}{" "}
        <Prose text={sentence(message)} />
      </span>
      {fix && (
        <Button look="small wraps" onClick={() => session.applyFix(fix, source)}>
          <span>
            <Prose text={fix.title} />
          </span>
        </Button>
      )}
      {children}
    </li>
  );
}
