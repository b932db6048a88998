import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { Finding } from "../ui/Finding";
import { Prose, sentence } from "../ui/Prose";
import { LaneView } from "./LaneView";
import { Setup } from "./Setup";
import { Transport } from "./Transport";

/** One run, or two side by side, with all that sets it up and moves it. */
export function Stage({ session }: { session: Session }) {
  const { lanes, failure } = session.player;
  return (
    <div class="stage">
      <Setup session={session} />
      <div class="scene">
        <div class="lanes" inert={failure.value !== undefined}>
          {lanes.value.map((lane, number) => (
            <LaneView key={number} session={session} lane={lane} number={number} />
          ))}
        </div>
        {lanes.value.length === 0 && !failure.value && <p class="waiting">Starting the engine…</p>}
        <Failure session={session} />
      </div>
      <Transport session={session} />
    </div>
  );
}

function Failure({ session }: { session: Session }) {
  const failure = session.player.failure.value;
  if (!failure) return null;
  const listed = session.reading.value?.outline.diagnostics.map(({ message }) => message) ?? [];
  const own = failure.diagnostics.filter(({ message }) => !listed.includes(message));
  const [first] = failure.diagnostics;
  return (
    <div class="failure" role="status">
      {!own.some(({ message }) => message === failure.message) && (
        <p>
          <Prose text={sentence(failure.message)} />
        </p>
      )}
      <ul class="findings">
        {own.map((diagnostic, index) => (
          <Finding key={index} session={session} source={session.source.value} finding={diagnostic} />
        ))}
      </ul>
      {first && own.length === 0 && (
        <Button look="small" onClick={() => session.reveal(first.range)}>
          Show the first error
        </Button>
      )}
      {failure.lost && <Button onClick={() => session.retry()}>Try again</Button>}
    </div>
  );
}
