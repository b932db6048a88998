import type { MapDetails, MapMove, MapPicture, MapState } from "../engine/protocol";
import type { Session } from "../session/session";
import { StillTree } from "../tree/StillTree";
import { Button } from "../ui/controls";
import { IconButton } from "../ui/Icon";
import { brief, counted, sentence } from "../ui/Prose";
import { Scroller } from "../ui/Scroller";
import type { Answer } from "../ui/useAnswer";
import { stepName } from "./labels";
import type { Target } from "./useMap";
import { watchSteps } from "./watching";
import { remarksOn } from "./words";

const LONGEST_TERM = 600;
const MOST_MOVES = 40;

interface DetailsProps {
  session: Session;
  picture: MapPicture;
  answer: Answer<MapDetails>;
  /** The state in the picture. A full picture may not have it. */
  state?: MapState;
  onGo(target: Target): void;
  onClose(): void;
  onOpen(state: MapState): void;
}

/** The selected state: its tree, the way to it and the steps from it. */
export function Details({ session, picture, answer, state, onGo, onOpen, onClose }: DetailsProps) {
  const { value: details, error, stale } = answer;
  const title = state ? `State ${state.number}` : "Selected state";
  const remarks = state ? remarksOn(state) : [];
  return (
    <section class="map-details" aria-label="Selected state" aria-busy={stale}>
      <header>
        <strong>{title}</strong>
        {details && (
          <Button
            look="small"
            title={`Step through the ${counted(details.route.length, "step")} that lead here`}
            disabled={stale}
            onClick={() => watchSteps(session, picture.relation, details.route)}
          >
            Watch the path
          </Button>
        )}
        <IconButton icon="close" label="Close" shortcut="Escape" onClick={onClose} />
      </header>
      {error && <p class="hint">{sentence(error)}</p>}
      {details && (
        <div class="map-details-body">
          <div class="map-tree">
            <StillTree nodes={details.nodes} label="Tree of the selected state" />
          </div>
          <Scroller look="map-facts">
            <p>
              <code>{brief(details.term, LONGEST_TERM)}</code>
            </p>
            <p class="hint">{[`Sort ${details.sort}`, ...remarks].join(", ")}</p>
            {state?.hidden !== undefined && (
              <Button look="small" onClick={() => onOpen(state)}>
                Draw its successors
              </Button>
            )}
            <Moves heading="Steps from here" moves={details.next} onGo={onGo} />
            <Moves heading="Cut off by the annotations" moves={details.cut_off} onGo={onGo} />
          </Scroller>
        </div>
      )}
    </section>
  );
}

function Moves({ heading, moves, onGo }: { heading: string; moves: MapMove[]; onGo(target: Target): void }) {
  if (moves.length === 0) return null;
  return (
    <>
      <p class="heading">{heading}</p>
      <ul class="map-moves" aria-label={heading}>
        {moves.slice(0, MOST_MOVES).map(({ step, text, result, address, key = 0 }, index) => (
          <li key={index} title={text}>
            <i class={`swatch ${step.region}`} role="img" aria-label={step.region} />
            <span>
              {address === undefined ? (
                stepName(step)
              ) : (
                <button type="button" class="map-link" onClick={() => onGo({ address, key })}>
                  {stepName(step)}
                </button>
              )}{" "}
              gives <code>{result}</code>
            </span>
          </li>
        ))}
        {moves.length > MOST_MOVES && <li>and {counted(moves.length - MOST_MOVES, "more step")}</li>}
      </ul>
    </>
  );
}
