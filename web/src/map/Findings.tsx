// The words beneath the map: what a search has found, how each path ends, and what is left out.
import type { Outcome } from "../engine/protocol";
import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { brief, Prose } from "../ui/Prose";
import { Scroller } from "../ui/Scroller";
import { pathLetter } from "./labels";
import { pathInk } from "./shapes";
import type { Shown, Target } from "./useMap";
import { watchPath } from "./watching";
import { pathInWords, pathTitle } from "./words";

const LONGEST_VALUE = 120;
/** The engine lists no more solutions than this. */
const LISTED_SOLUTIONS = 200;

const CROWDED = "Only one arrow to each state is drawn. Select a state to see all that leave it.";

interface FindingsProps {
  session: Session;
  shown: Shown;
  selected?: string;
  /** The drawing leaves its minor edges out. */
  crowded: boolean;
  onGo(target: Target): void;
}

export function Findings({ session, shown, selected, crowded, onGo }: FindingsProps) {
  const { picture, search, without = [] } = shown;
  const notes = [...picture.notes];
  if (crowded) notes.push(CROWDED);
  notes.push(...without.map(({ note }) => note));
  return (
    <Scroller look="map-findings">
      {search && <Found search={search} selected={selected} onGo={onGo} />}
      {picture.paths.length > 0 && (
        <ul class="map-paths" aria-label="Paths">
          {picture.paths.map((path, index) => (
            <li key={path.name} data-path={path.name} data-ending={path.ending}>
              <b class="map-badge" style={`background:var(--${pathInk(index)})`}>
                {pathLetter(index)}
              </b>
              <span>
                <strong>{pathTitle(path)}</strong> <Prose text={pathInWords(path)} />
              </span>
              <Button look="quiet small" onClick={() => watchPath(session, picture, path)}>
                Watch<span class="visually-hidden"> the path of {pathTitle(path)}</span>
              </Button>
            </li>
          ))}
        </ul>
      )}
      <p class="map-notes" role="status">
        <Prose text={notes.join(" ")} />
      </p>
    </Scroller>
  );
}

function Found({ search, selected, onGo }: { search: Outcome } & Pick<FindingsProps, "selected" | "onGo">) {
  const solutions = search.solutions ?? [];
  return (
    <div class={search.stop === "done" ? "map-found" : "map-found stopped"}>
      <p role="status">
        <strong>{search.summary}</strong>{" "}
        <span class={search.result ? undefined : "visually-hidden"}>
          Result: <output aria-label="Result">{brief(search.result, LONGEST_VALUE)}</output>
        </span>
      </p>
      {solutions.length > 0 && (
        <ol class="map-solutions" aria-label="Solutions">
          {solutions.map(({ state, bindings, matched }, index) => (
            <li key={index}>
              <Button
                look="small"
                pressed={selected === `#${state}`}
                onClick={() => onGo({ address: `#${state}`, key: state })}
              >
                State {state}
              </Button>
              {matched && <code>{brief(matched, LONGEST_VALUE)}</code>}
              {Object.entries(bindings).map(([variable, value]) => (
                <code key={variable}>
                  {variable} ↦ {brief(value, LONGEST_VALUE)}
                </code>
              ))}
            </li>
          ))}
        </ol>
      )}
      {solutions.length === LISTED_SOLUTIONS && (
        <p class="hint">Only the first {LISTED_SOLUTIONS} are listed. The command line lists them all.</p>
      )}
    </div>
  );
}
