import { useRef } from "preact/hooks";
import { LateMap } from "../map/LateMap";
import { showsMap } from "../map/mode";
import type { Session } from "../session/session";
import { Failure } from "./Failure";
import { LaneView } from "./LaneView";
import { type Presenting, usePresenting } from "./presenting";
import { Setup } from "./Setup";
import { Transport } from "./Transport";

/** One run, or two side by side, with all that sets it up and moves it. */
export function Stage({ session }: { session: Session }) {
  const stage = useRef<HTMLDivElement>(null);
  const presenting = usePresenting(stage);
  return (
    <div
      class={presenting.on ? "stage presenting" : "stage"}
      style={`--size:${presenting.size}`}
      tabindex={-1}
      ref={stage}
    >
      {!presenting.on && <Setup session={session} />}
      {showsMap(session) ? (
        <LateMap session={session} presenting={presenting} />
      ) : (
        <Runs session={session} presenting={presenting} />
      )}
    </div>
  );
}

function Runs({ session, presenting }: { session: Session; presenting: Presenting }) {
  const lanes = session.player.lanes.value;
  const failure = session.player.failure.value;
  const { magnification } = presenting;
  return (
    <>
      <div class="scene">
        <div class="lanes" inert={failure !== undefined}>
          {lanes.map((lane, number) => (
            <LaneView key={number} session={session} lane={lane} number={number} magnification={magnification} />
          ))}
        </div>
        {lanes.length === 0 && !failure && <p class="waiting">Starting the engine…</p>}
        {failure && <Failure session={session} failure={failure} />}
      </div>
      <Transport session={session} presenting={presenting} />
    </>
  );
}
