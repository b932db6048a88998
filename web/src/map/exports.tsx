// The map as a file that stands alone. It is always light, since it is bound for paper or slides.
import { render } from "preact";
import { engine } from "../engine/client";
import type { MapPicture } from "../engine/protocol";
import { texCode } from "../export/tex";
import type { Box, Point } from "./curves";
import { pathLetter, SMALL_SIZE, widthOf } from "./labels";
import type { Layout } from "./layout";
import { round, ShapeList } from "./ShapeList";
import {
  badgeShapes,
  type Dashes,
  frontierShapes,
  graphShapes,
  PRINTED_INKS,
  pathInk,
  routeShapes,
  type Shape,
  stateShapes,
} from "./shapes";
import { pathTitle } from "./words";

/** All that is drawn on the screen. */
export interface Figure {
  picture: MapPicture;
  layout: Layout;
  route: number[];
}

const KEY_LINE = 22;
const KEY_INDENT = 24;

/** The figure's shapes, with a key to the paths beneath them, and the box that holds it all. */
function printed({ picture: { paths }, layout, route }: Figure): { shapes: Shape[]; bounds: Box } {
  const { x, y, width, height } = layout.bounds;
  const left = x - width / 2;
  const lines = paths.map((path) => `${pathTitle(path)} ${path.story.replaceAll("`", "")}`);
  const key = lines.flatMap((text, index): Shape[] => {
    const at = { x: left + KEY_INDENT, y: y + height / 2 + index * KEY_LINE + KEY_LINE / 3 };
    const letter = { x: at.x - widthOf(1, SMALL_SIZE) / 2, y: at.y };
    return [
      { kind: "box", box: { ...at, width: 18, height: 18 }, radius: 9, fill: pathInk(index) },
      { kind: "text", at: letter, text: pathLetter(index), size: SMALL_SIZE, ink: "surface", bold: true },
      { kind: "text", at: { x: at.x + 16, y: at.y }, text, size: SMALL_SIZE, ink: "ink" },
    ];
  });
  const states = [...layout.states.values()];
  const shapes = [
    ...routeShapes(layout, route),
    ...graphShapes(layout, paths),
    ...states.flatMap((placed) => [...frontierShapes(placed, layout.across), ...stateShapes(placed)]),
    ...badgeShapes(layout, paths),
    ...key,
  ];
  const wide = Math.max(width + 20 * paths.length, ...lines.map((text) => widthOf(text.length, SMALL_SIZE) + 60));
  const high = height + lines.length * KEY_LINE;
  return { shapes, bounds: { x: left + wide / 2, y: y - height / 2 + high / 2, width: wide, height: high } };
}

function asSvg(figure: Figure): string {
  const { shapes, bounds } = printed(figure);
  const width = Math.ceil(bounds.width);
  const height = Math.ceil(bounds.height);
  const holder = document.createElement("div");
  render(
    <svg
      width={width}
      height={height}
      viewBox={`${round(bounds.x - width / 2)} ${round(bounds.y - height / 2)} ${width} ${height}`}
      font-family="Menlo, 'DejaVu Sans Mono', 'Liberation Mono', 'Courier New', monospace"
    >
      <title>{`The map of ${figure.picture.states[0]?.term}`}</title>
      <ShapeList shapes={shapes} palette={(ink) => `#${PRINTED_INKS[ink]}`} />
    </svg>,
    holder,
  );
  return new XMLSerializer().serializeToString(holder.firstElementChild ?? holder);
}

/** Points for each of the layout's units. */
const UNIT = 0.62;
/** TeX's largest length is about 16,000 pt. */
const LONGEST_SIDE = 12_000;
/** TeX's typewriter font is narrower than the screen's, by this much. */
const TYPEWRITER = 1.15;

function tikzOf(shape: Shape, unit: number): string {
  const length = (value: number) => `${round(value * unit)}pt`;
  const at = ({ x, y }: Point) => `(${round(x * unit)},${round(-y * unit)})`;
  const dashed = (dashes?: Dashes) => dashes && `dash pattern=on ${length(dashes[0])} off ${length(dashes[1])}`;
  const options = (...all: (string | number | undefined)[]) => all.filter(Boolean).join(", ");
  switch (shape.kind) {
    case "curve": {
      const joints = [" ", " .. controls ", " and "];
      const points = shape.curve.map((point, i) => (i > 0 && i % 3 === 0 ? " .. " : joints[i % 3]) + at(point));
      const line = options(`map-${shape.ink}`, `line width=${length(shape.thickness)}`, dashed(shape.dashes));
      return `\\draw[${options(line, shape.opacity && `opacity=${shape.opacity}`)}]${points.join("")};`;
    }
    case "polygon": {
      const paint = options(`map-${shape.fill}`, shape.opacity && `opacity=${shape.opacity}`);
      return `\\fill[${paint}] ${shape.corners.map(at).join(" -- ")} -- cycle;`;
    }
    case "box": {
      const { x, y, width, height } = shape.box;
      const line = shape.ink && options(`draw=map-${shape.ink}`, `line width=${length(shape.thickness ?? 1)}`);
      const corners = `rounded corners=${length(Math.min(shape.radius, height / 2 - 0.1))}`;
      const paint = options(shape.fill && `fill=map-${shape.fill}`, line, dashed(shape.dashes), corners);
      return `\\path[${paint}] ${at({ x: x - width / 2, y: y - height / 2 })} rectangle ${at({ x: x + width / 2, y: y + height / 2 })};`;
    }
    case "text": {
      const scale = round((shape.size * unit * TYPEWRITER) / 10);
      return `\\node[word, text=map-${shape.ink}, scale=${scale}] at ${at(shape.at)} {${texCode(shape.text)}};`;
    }
  }
}

function asTikz(figure: Figure): string {
  const { shapes, bounds } = printed(figure);
  const unit = Math.min(UNIT, LONGEST_SIDE / Math.max(bounds.width, bounds.height));
  return [
    "% Needs \\usepackage{tikz}.",
    ...Object.entries(PRINTED_INKS).map(([ink, colour]) => `\\definecolor{map-${ink}}{HTML}{${colour}}`),
    "\\begin{tikzpicture}[x=1pt, y=1pt,",
    "  word/.style={anchor=mid west, inner sep=0pt, font=\\fontsize{10}{12}\\selectfont}]",
    ...shapes.map((shape) => `  ${tikzOf(shape, unit)}`),
    "\\end{tikzpicture}\n",
  ].join("\n");
}

export interface MapFormat {
  title: string;
  file: string;
  write(figure: Figure): Promise<string>;
}

export const MAP_FORMATS: MapFormat[] = [
  { title: "Map as SVG", file: "map.svg", write: async (figure) => asSvg(figure) },
  { title: "Map as TikZ", file: "map.tex", write: async (figure) => asTikz(figure) },
  { title: "Map as DOT", file: "map.dot", write: ({ picture }) => engine.call("dot", { picture }) },
];
