import type { MapPicture, MapState } from "../engine/protocol";
import { Button } from "../ui/controls";
import { brief } from "../ui/Prose";
import { stepName } from "./labels";
import { pathTitle, remarksOn } from "./words";

const LONGEST_TERM = 400;

interface ListProps {
  picture: MapPicture;
  selected?: number;
  onSelect(state: MapState): void;
  onOpen(state: MapState): void;
}

/** The map as text: each state with its marks, the paths through it and its steps. */
export function StateList({ picture, selected, onSelect, onOpen }: ListProps) {
  return (
    <ol class="map-list" aria-label="States">
      {picture.states.map((state) => {
        const passing = picture.paths.filter(({ states }) => states.includes(state.number)).map(pathTitle);
        const remarks = [...remarksOn(state), ...passing.map((title) => `on the path of ${title}`)];
        const edges = picture.edges.filter(({ from }) => from === state.number);
        return (
          <li key={state.number} data-state={state.number} data-mark={state.mark}>
            <Button look="small" pressed={state.number === selected} onClick={() => onSelect(state)}>
              State {state.number}
            </Button>
            <div>
              <code>{brief(state.term, LONGEST_TERM)}</code>
              {remarks.length > 0 && <p class="hint">{remarks.join(", ")}</p>}
              {edges.length > 0 && (
                <ul aria-label={`Steps from state ${state.number}`}>
                  {edges.map(({ to, steps }) => (
                    <li key={to}>
                      To state {to} by {steps.map((step) => `${stepName(step)} (${step.region})`).join(", or ")}
                    </li>
                  ))}
                </ul>
              )}
              {state.hidden !== undefined && (
                <Button look="quiet small" onClick={() => onOpen(state)}>
                  Add the successors of state {state.number}
                </Button>
              )}
            </div>
          </li>
        );
      })}
    </ol>
  );
}
