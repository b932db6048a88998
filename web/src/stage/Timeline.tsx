import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { formatCount } from "../ui/Prose";
import { useAnswer } from "../ui/useAnswer";

/** How far two runs are searched for the step at which they part. */
const MOST_COMPARED = 2000;
/** So few stops are each drawn on the track. */
const MOST_TICKS = 30;

/** The slider over the run. For two runs, it also shows where they part. */
export function Timeline({ session }: { session: Session }) {
  const { player } = session;
  const length = player.length.value;
  const index = Math.min(player.wanted.value ?? player.index.value, length);
  const byEvents = session.view.value.events;
  const total = formatCount(length) + (player.complete.value ? "" : "+");
  const [first, second] = player.stale.value ? [] : player.lanes.value;
  const parting = useAnswer(() => second && first?.run.partsFrom(second.run, MOST_COMPARED), [first?.run, second?.run]);
  const parts = parting.stale ? undefined : parting.value;
  const at = (stop: number) => `--at:${length === 0 ? 0 : stop / length}`;
  return (
    <div class="timeline">
      <div class="track" style={at(index)}>
        {length <= MOST_TICKS &&
          Array.from({ length: length + 1 }, (_, stop) => (
            <i key={stop} class={stop <= index ? "tick passed" : "tick"} style={at(stop)} />
          ))}
        {parts && !byEvents ? <i class="parting" style={at(parts)} /> : null}
        <input
          type="range"
          aria-label="Timeline"
          aria-valuetext={`${byEvents ? "Event" : "Rewrite"} ${index} of ${total}`}
          min={0}
          max={length}
          value={index}
          onInput={(event) => player.goTo(event.currentTarget.valueAsNumber)}
        />
      </div>
      <span class="count">
        {formatCount(index)} / {total}
      </span>
      {parts === 0 && (
        <span class="hint">{player.complete.value && length <= MOST_COMPARED ? "Same rewrites" : "Alike so far"}</span>
      )}
      {parts ? (
        <Button look="small gold" onClick={() => player.goToRewrite(parts)}>
          They part at rewrite {formatCount(parts)}
        </Button>
      ) : null}
    </div>
  );
}
