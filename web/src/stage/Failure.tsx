// What the stage says when there is no run to show.
import type { EngineError } from "../engine/client";
import { firstCommand, isAboutTerm } from "../session/commands";
import { NoTerm, type Session } from "../session/session";
import { Button } from "../ui/controls";
import { Finding } from "../ui/Finding";
import { brief, Prose, sentence } from "../ui/Prose";

const LONGEST_TERM = 40;

export function Failure({ session, failure }: { session: Session; failure: EngineError }) {
  // A term that came with an earlier program is no mistake of the user's, so it gets no advice on spelling.
  const leftOver = isAboutTerm(failure) && !session.origin.typed && session.origin.edited && !session.exercise;
  if (failure instanceof NoTerm || leftOver) return <Invitation session={session} leftOver={leftOver} />;
  return <Refusal session={session} failure={failure} />;
}

function Invitation({ session, leftOver }: { session: Session; leftOver: boolean }) {
  const term = brief(session.term.value, LONGEST_TERM);
  return (
    <div class="failure invitation" role="status">
      <p>
        <strong>
          <Prose text={leftOver ? `\`${term}\` is not a term of this program.` : "There is no term to evaluate yet."} />
        </strong>
      </p>
      <p>
        Type a term in the box above, or end the program with a command, such as <code>red</code> followed by a term and
        a full stop.
      </p>
      <FollowCommand session={session} />
    </div>
  );
}

function Refusal({ session, failure }: { session: Session; failure: EngineError }) {
  const listed = session.reading.value?.overview.diagnostics.map(({ message }) => message) ?? [];
  const unlisted = failure.diagnostics.filter(({ message }) => !listed.includes(message));
  const repeated = unlisted.some(({ message }) => message === failure.message);
  const [first] = failure.diagnostics;
  return (
    <div class="failure" role="status">
      {!repeated && (
        <p>
          <Prose text={sentence(failure.message)} />
        </p>
      )}
      <ul class="findings">
        {unlisted.map((diagnostic, index) => (
          <Finding key={index} session={session} source={session.source.value} finding={diagnostic} />
        ))}
      </ul>
      {first && unlisted.length === 0 && (
        <Button look="small" onClick={() => session.reveal(first.range)}>
          Show the first error
        </Button>
      )}
      {isAboutTerm(failure) && !session.exercise && <FollowCommand session={session} />}
      {failure.lost && <Button onClick={() => session.retry()}>Try again</Button>}
    </div>
  );
}

function FollowCommand({ session }: { session: Session }) {
  const overview = session.reading.value?.overview;
  if (!overview || firstCommand(overview) === 0) return null;
  return (
    <Button look="small" onClick={() => session.watchCommand(session.runnable.value.command)}>
      Watch the program’s command instead
    </Button>
  );
}
