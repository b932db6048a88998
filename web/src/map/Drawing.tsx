// The map on the screen. Its layers are drawn once for each layout, so that moving the selection in a
// picture of 500 states redraws only the few shapes that mark it.
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { MapPath, MapState } from "../engine/protocol";
import { Legend } from "../stage/regions";
import { IconButton } from "../ui/Icon";
import { useId } from "../ui/useId";
import type { Layout, PlacedState } from "./layout";
import { ShapeList } from "./ShapeList";
import {
  badgeShapes,
  edgeShapes,
  frontierShapes,
  graphShapes,
  grown,
  isDrawnInFull,
  labelShapes,
  routeShapes,
  type Shape,
  stateShapes,
} from "./shapes";
import { Viewport } from "./viewport";
import { stateInWords } from "./words";

const ZOOM_STEP = 1.4;
/** To the arrow keys, a vertical distance counts this many times as much as a horizontal one. */
const VERTICAL_WEIGHT = 50;
/** The list view says in words what these layers show. */
const DECORATION = { "aria-hidden": true };

interface DrawingProps {
  layout: Layout;
  paths: MapPath[];
  /** The states of the path that is marked in gold. */
  route: number[];
  selected?: number;
  /** The state to keep in view when a picture is too large to show whole. */
  focus?: number;
  onSelect(state?: MapState): void;
  onOpen(state: MapState): void;
}

/** The state that an arrow key leads to: the nearest in that direction. Left and right keep to a row if they can. */
function neighbour({ states }: Layout, from: PlacedState, key: string): PlacedState | undefined {
  const horizontal = key === "ArrowLeft" || key === "ArrowRight";
  const sign = key === "ArrowLeft" || key === "ArrowUp" ? -1 : 1;
  const ahead = ({ x, y }: PlacedState) => sign * (horizontal ? x - from.x : y - from.y);
  const cost = ({ x, y }: PlacedState) => Math.abs(x - from.x) + VERTICAL_WEIGHT * Math.abs(y - from.y);
  return [...states.values()].filter((to) => ahead(to) > 1).sort((a, b) => cost(a) - cost(b))[0];
}

/** The minor edges that leave a state, drawn in full. */
function uncovered(layout: Layout, paths: MapPath[], number?: number): Shape[] {
  const edges = layout.edges.filter((placed) => placed.edge.from === number && !isDrawnInFull(placed, paths));
  return [...edges.flatMap((placed) => edgeShapes(placed, "full")), ...edges.flatMap(labelShapes)];
}

function ring(placed?: PlacedState): Shape[] {
  return placed ? [{ kind: "box", box: grown(placed, 4), radius: 10, ink: "ink", thickness: 2 }] : [];
}

function States({ layout, prefix }: { layout: Layout; prefix: string }) {
  return (
    <>
      {[...layout.states.values()].map((placed) => (
        <g
          key={placed.state.number}
          id={`${prefix}-${placed.state.number}`}
          class="map-state"
          role="option"
          aria-label={stateInWords(placed.state)}
          data-state={placed.state.number}
          data-mark={placed.state.mark}
          data-solution={placed.state.solution}
        >
          <g data-frontier={placed.state.hidden}>
            <ShapeList shapes={frontierShapes(placed, layout.across)} />
          </g>
          <ShapeList shapes={stateShapes(placed)} />
        </g>
      ))}
    </>
  );
}

export function Drawing({ layout, paths, route, selected, focus, onSelect, onOpen }: DrawingProps) {
  const svg = useRef<SVGSVGElement>(null);
  const world = useRef<SVGGElement>(null);
  const prefix = useId();
  const [viewport, setViewport] = useState<Viewport>();
  const [cursor, setCursor] = useState<number>();
  const [start] = layout.states.values();
  const stateNumbered = (number?: number) => (number === undefined ? undefined : layout.states.get(number));
  const chosen = stateNumbered(selected);
  // The keys move a cursor, which selects nothing until Enter is pressed.
  const active = stateNumbered(cursor) ?? chosen ?? start;

  useLayoutEffect(() => {
    const made = svg.current && world.current ? new Viewport(svg.current, world.current) : undefined;
    setViewport(made);
    return () => made?.close();
  }, []);
  // Only a new layout is framed anew.
  useLayoutEffect(() => {
    const subject = stateNumbered(focus) ?? start;
    if (subject) viewport?.show(layout.bounds, subject);
  }, [viewport, layout]);
  // The attribute is set by hand, so that a new selection does not draw every state again.
  useLayoutEffect(() => {
    if (chosen) viewport?.visit(chosen);
    const option = chosen && document.getElementById(`${prefix}-${chosen.state.number}`);
    option?.setAttribute("aria-selected", "true");
    return () => option?.removeAttribute("aria-selected");
  }, [viewport, chosen, prefix]);

  const graph = useMemo(() => <ShapeList shapes={graphShapes(layout, paths)} />, [layout, paths]);
  const states = useMemo(() => <States layout={layout} prefix={prefix} />, [layout, prefix]);

  const click = ({ target }: MouseEvent) => {
    if (!(target instanceof Element)) return;
    const number = target.closest("[data-state]")?.getAttribute("data-state");
    const state = number ? stateNumbered(Number(number))?.state : undefined;
    setCursor(state?.number);
    if (state && target.closest("[data-frontier]")) onOpen(state);
    else onSelect(state);
  };
  const moveCursor = (to: PlacedState) => {
    setCursor(to.state.number);
    viewport?.visit(to);
  };
  const press = (event: KeyboardEvent) => {
    if (!active || !start) return;
    if (event.key.startsWith("Arrow")) moveCursor(neighbour(layout, active, event.key) ?? active);
    else if (event.key === "Home") moveCursor(start);
    else if (event.key === "Enter") onSelect(active.state);
    else if (event.key === " ") onOpen(active.state);
    else return;
    event.preventDefault();
  };

  return (
    <>
      {/* biome-ignore lint/a11y/useAriaActivedescendantWithTabindex: SVG spells the attribute in small letters */}
      <svg
        ref={svg}
        class="map-drawing"
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: the drawing is the widget
        role="listbox"
        aria-label="States"
        aria-describedby={`${prefix}-keys`}
        aria-activedescendant={active && `${prefix}-${active.state.number}`}
        tabindex={0}
        onClick={click}
        onKeyDown={press}
      >
        <g ref={world}>
          <g {...DECORATION}>
            <ShapeList shapes={routeShapes(layout, route)} />
            {graph}
          </g>
          {states}
          <g {...DECORATION} class="map-marks">
            <ShapeList
              shapes={[...uncovered(layout, paths, selected), ...ring(chosen), ...badgeShapes(layout, paths)]}
            />
            <g class="map-cursor">
              <ShapeList shapes={ring(active)} />
            </g>
          </g>
        </g>
      </svg>
      <p id={`${prefix}-keys`} hidden>
        The arrow keys move between states. Enter selects one, and Space draws its successors.
      </p>
      <Legend />
      <div class="camera">
        <IconButton icon="minus" label="Zoom out" shortcut="-" onClick={() => viewport?.zoomBy(1 / ZOOM_STEP)} />
        <IconButton icon="plus" label="Zoom in" shortcut="+" onClick={() => viewport?.zoomBy(ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit" shortcut="0" onClick={() => viewport?.fit()} />
      </div>
    </>
  );
}
