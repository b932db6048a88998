import { render } from "preact";
import { engine } from "../engine/client";

/** Shows the engine's download at the top of the window, whenever one is under way. */
export function mountEngineProgress(): void {
  const place = document.body.appendChild(document.createElement("div"));
  render(<EngineProgress />, place);
}

function EngineProgress() {
  const fraction = engine.downloaded.value;
  if (fraction === undefined) return null;
  const percent = Math.floor(100 * fraction);
  return (
    <aside class="engine-progress" aria-label="Download">
      <div role="progressbar" aria-label="Loading the engine" aria-valuenow={percent} style={`--done:${percent}%`} />
      <span aria-hidden="true">{percent < 100 ? `Loading the engine: ${percent}%` : "Starting the engine…"}</span>
    </aside>
  );
}
