import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { Icon, IconButton } from "../ui/Icon";
import { counted, formatCount } from "../ui/Prose";
import { useAnswer } from "../ui/useAnswer";

const SPEEDS = [0.5, 1, 2, 4, 16];
/** How far two runs are searched for the step at which they part. */
const MOST_COMPARED = 2000;

/** The buttons stay enabled at either end, where they do nothing, so that the focus is never lost. */
export function Transport({ session }: { session: Session }) {
  const { player } = session;
  const playing = player.playing.value;
  const progress = player.progress.value;
  const byEvents = session.view.value.events ?? false;
  return (
    <div class="transport">
      <div class="moves">
        <IconButton icon="start" label="To the start" shortcut="Home" onClick={() => player.goTo(0)} />
        <Button shortcut="ArrowLeft" onClick={() => player.step(-1)}>
          <Icon name="back" />
          Back
        </Button>
        <Button look="primary" shortcut="ArrowRight" onClick={() => player.step(1)}>
          Step
          <Icon name="step" />
        </Button>
        <IconButton
          icon={playing ? "pause" : "play"}
          label={playing ? "Pause" : "Play"}
          shortcut="Space"
          onClick={() => (playing ? player.pause() : player.play())}
        />
        <Button shortcut="End" onClick={() => player.finish()}>
          Finish
        </Button>
      </div>
      {progress === undefined ? (
        <Timeline session={session} />
      ) : (
        <div class="timeline">
          <progress aria-label="Running" />
          <span class="count">{progress > 0 ? counted(progress, "rewrite") : "Working…"}</span>
          <Button look="small" shortcut="Escape" onClick={() => player.stop()}>
            Stop
          </Button>
        </div>
      )}
      <div class="pace">
        <IconButton icon="over" label="Skip over this subtree" shortcut="o" onClick={() => player.skipOver()} />
        <Button
          look="quiet small"
          shortcut="e"
          pressed={byEvents}
          title="Also show what happens between rewrites (e)"
          onClick={() => session.countEvents(!byEvents)}
        >
          Every event
        </Button>
        <select
          class="speed"
          aria-label="Speed"
          title="Speed"
          value={player.speed.value}
          onChange={(event) => {
            player.speed.value = Number(event.currentTarget.value);
          }}
        >
          {SPEEDS.map((speed) => (
            <option key={speed} value={speed}>
              {speed}×
            </option>
          ))}
        </select>
      </div>
    </div>
  );
}

/** So few stops are each drawn on the track. */
const MOST_TICKS = 30;

function Timeline({ session }: { session: Session }) {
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
