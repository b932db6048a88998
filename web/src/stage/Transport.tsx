import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { Icon, IconButton } from "../ui/Icon";
import { counted } from "../ui/Prose";
import { Options } from "./Options";
import type { Presenting } from "./presenting";
import { Timeline } from "./Timeline";

const SPEEDS = [0.5, 1, 2, 4, 16];

/** The buttons stay enabled at either end, where they do nothing, so that the focus is never lost. */
export function Transport({ session, presenting }: { session: Session; presenting: Presenting }) {
  const { player } = session;
  const playing = player.playing.value;
  const progress = player.progress.value;
  const byEvents = session.view.value.events ?? false;
  return (
    <div class="transport">
      <div class="moves">
        <IconButton icon="start" label="To the start" shortcut="Home" onClick={() => player.goTo(0)} />
        <Button shortcut="ArrowLeft PageUp" onClick={() => player.step(-1)}>
          <Icon name="back" />
          Back
        </Button>
        <Button look="primary" shortcut="ArrowRight PageDown" onClick={() => player.step(1)}>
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
        {presenting.on && (
          <>
            <Options session={session} />
            <IconButton icon="smaller" label="Smaller type" shortcut="[" onClick={() => presenting.resize(-1)} />
            <IconButton icon="larger" label="Larger type" shortcut="]" onClick={() => presenting.resize(1)} />
          </>
        )}
        <Button
          look="quiet small present"
          shortcut={presenting.on ? "p Escape" : "p"}
          pressed={presenting.on}
          title={presenting.on ? "Stop presenting (Esc)" : "Fill the screen, in large type (p)"}
          onClick={presenting.toggle}
        >
          <Icon name="present" />
          <span class="button-text">Present</span>
        </Button>
      </div>
    </div>
  );
}
