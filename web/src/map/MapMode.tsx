// The mode Map: every way that a term can go, drawn in the place of the stage's one run.
import { useMemo } from "preact/hooks";
import type { MapPicture, MapState, Progress } from "../engine/protocol";
import { Failure } from "../stage/Failure";
import { Button } from "../ui/controls";
import { counted, Prose, sentence } from "../ui/Prose";
import { Details } from "./Details";
import { Drawing } from "./Drawing";
import type { MapFigure } from "./exports";
import { Findings } from "./Findings";
import type { MapProps } from "./LateMap";
import { layOut } from "./layout";
import { changeMap, mapSettings } from "./mode";
import { StateList } from "./StateList";
import { routeTo } from "./shapes";
import { Toolbar } from "./Toolbar";
import { type Shown, type Target, useDetails, useMap } from "./useMap";

const stateAt = (picture: MapPicture, address?: string) => picture.states.find((state) => state.address === address);

/** The state whose path is marked: the selected one, or else a search's first solution. */
function goalOf({ picture, search, shown }: Shown, selected?: MapState): MapState | undefined {
  const solution = picture.states.find(({ number }) => number === search?.solutions?.[0]?.state);
  return selected ?? stateAt(picture, shown) ?? solution;
}

export function MapMode({ session, presenting }: MapProps) {
  const { shown, stale, error, progress, stop } = useMap(session);
  const { selected: address, opened = [], list, across } = mapSettings(session);
  const failure = session.player.failure.value;
  const picture = shown?.picture;
  const layout = useMemo(() => (picture?.states.length ? layOut(picture, across) : undefined), [picture, across]);
  const answer = useDetails(session, shown, address);
  // Several routes lead to one state, so the picture may know the selected one by another address.
  const key = answer.stale ? undefined : answer.value?.key;
  const selected = picture && (stateAt(picture, address) ?? picture.states.find((state) => state.key === key));
  const goal = shown && goalOf(shown, selected);
  const route = layout && goal ? routeTo(layout, goal.number) : [];
  const figure: MapFigure | undefined = picture && layout && { picture, layout, route };

  const withOpened = (added: string) => (opened.includes(added) ? opened : [...opened, added]);
  const open = (state: MapState) => changeMap(session, { opened: withOpened(state.address) });
  const select = (state?: MapState) => changeMap(session, { selected: state?.address });
  const go = (target: Target) => {
    const drawn = picture?.states.find((state) => state.key === target.key);
    if (drawn) select(drawn);
    else changeMap(session, { selected: target.address, opened: withOpened(target.address) });
  };

  return (
    <>
      <div class="scene">
        <div class="map" inert={failure !== undefined || progress !== undefined} aria-busy={stale}>
          <div class="map-view">
            <div class="canvas">
              {figure && list && (
                <StateList picture={figure.picture} selected={selected?.number} onSelect={select} onOpen={open} />
              )}
              {figure && !list && (
                <Drawing
                  layout={figure.layout}
                  paths={figure.picture.paths}
                  route={route}
                  selected={selected?.number}
                  focus={(selected ?? stateAt(figure.picture, opened.at(-1)))?.number}
                  onSelect={select}
                  onOpen={open}
                />
              )}
            </div>
            {figure && address && (
              <Details
                session={session}
                picture={figure.picture}
                answer={answer}
                state={selected}
                onGo={go}
                onOpen={open}
                onClose={() => select()}
              />
            )}
          </div>
          {shown && (
            <Findings
              session={session}
              shown={shown}
              selected={address}
              crowded={!list && layout?.crowded === true}
              onGo={go}
            />
          )}
        </div>
        {failure && <Failure session={session} failure={failure} />}
        {!failure && error && (
          <p class="failure" role="status">
            <span>
              <Prose text={sentence(error)} />
            </span>
          </p>
        )}
        {!failure && progress && <Searching progress={progress} onStop={stop} />}
        {!failure && !error && !progress && !shown && <p class="waiting">Drawing the map…</p>}
      </div>
      <Toolbar session={session} presenting={presenting} shown={shown} figure={figure} />
    </>
  );
}

function Searching({ progress, onStop }: { progress: Progress; onStop(): void }) {
  return (
    <div class="failure map-searching">
      <p>
        Searching: {counted(progress.states ?? 0, "state")} and {counted(progress.rewrites, "rewrite")} so far.
      </p>
      <Button shortcut="Escape" onClick={onStop}>
        Stop
      </Button>
    </div>
  );
}
