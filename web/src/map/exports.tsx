// The map as a file that stands alone.
import { render } from "preact";
import { engine } from "../engine/client";
import type { MapPicture } from "../engine/protocol";
import { COLOURS, round, SVG_FONTS } from "../export/paper";
import type { Box } from "./curves";
import { SMALL_SIZE, widthOf } from "./labels";
import type { Layout } from "./layout";
import { ShapeList } from "./ShapeList";
import {
  BADGE,
  BADGE_PITCH,
  badgeShapes,
  frontierShapes,
  graphShapes,
  letterShapes,
  routeShapes,
  type Shape,
  stateShapes,
} from "./shapes";
import { shapesAsTikz } from "./tikz";
import { pathTitle } from "./words";

/** All that is drawn on the screen. */
export interface MapFigure {
  picture: MapPicture;
  layout: Layout;
  /** The states of the path that is marked in gold. */
  route: number[];
}

/** The key has a line for each path: its badge, indented, and then its story. */
const KEY_LINE = 22;
const KEY_INDENT = 24;

/** The figure's shapes, with a key to the paths beneath them, and the box that holds it all. */
function printed({ picture: { paths }, layout, route }: MapFigure): { shapes: Shape[]; bounds: Box } {
  const { x, y, width, height } = layout.bounds;
  const left = x - width / 2;
  const top = y - height / 2;
  const stories = paths.map((path) => `${pathTitle(path)} ${path.story.replaceAll("`", "")}`);
  const key = stories.flatMap((text, index): Shape[] => {
    const at = { x: left + KEY_INDENT, y: top + height + index * KEY_LINE + KEY_LINE / 3 };
    const story: Shape = { kind: "text", at: { x: at.x + BADGE, y: at.y }, text, size: SMALL_SIZE, ink: "ink" };
    return [...letterShapes(index, at), story];
  });
  const states = [...layout.states.values()];
  const shapes = [
    ...routeShapes(layout, route),
    ...graphShapes(layout, paths),
    ...states.flatMap((placed) => [...frontierShapes(placed, layout.across), ...stateShapes(placed)]),
    ...badgeShapes(layout, paths),
    ...key,
  ];
  // The badges of all the paths may stand in a row to the right of one state.
  const widthWithBadges = width + paths.length * BADGE_PITCH;
  const keyWidths = stories.map((text) => KEY_INDENT + 2 * BADGE + widthOf(text.length, SMALL_SIZE));
  const size = { width: Math.max(widthWithBadges, ...keyWidths), height: height + stories.length * KEY_LINE };
  return { shapes, bounds: { x: left + size.width / 2, y: top + size.height / 2, ...size } };
}

function asSvg(figure: MapFigure): string {
  const { shapes, bounds } = printed(figure);
  const width = Math.ceil(bounds.width);
  const height = Math.ceil(bounds.height);
  const holder = document.createElement("div");
  render(
    <svg
      width={width}
      height={height}
      viewBox={`${round(bounds.x - width / 2)} ${round(bounds.y - height / 2)} ${width} ${height}`}
      font-family={SVG_FONTS}
    >
      <title>{`The map of ${figure.picture.states[0]?.term}`}</title>
      <ShapeList shapes={shapes} palette={(ink) => `#${COLOURS[ink]}`} />
    </svg>,
    holder,
  );
  return new XMLSerializer().serializeToString(holder.firstElementChild ?? holder);
}

function asTikz(figure: MapFigure): string {
  const { shapes, bounds } = printed(figure);
  return shapesAsTikz(shapes, bounds);
}

export interface MapFormat {
  title: string;
  file: string;
  write(figure: MapFigure): Promise<string>;
}

export const MAP_FORMATS: MapFormat[] = [
  { title: "Map as SVG", file: "map.svg", write: async (figure) => asSvg(figure) },
  { title: "Map as TikZ", file: "map.tex", write: async (figure) => asTikz(figure) },
  { title: "Map as DOT", file: "map.dot", write: ({ picture }) => engine.call("dot", { picture }) },
];
