// The map's shapes as TikZ, with one command for each.
import { COLOURS, defineColour, round, tikzUnit } from "../export/paper";
import { texFitted } from "../export/tex";
import type { Point } from "../tree/geometry";
import type { Box, Curve } from "./curves";
import type { Dashes, Shape } from "./shapes";

/** The size in points at which text is set, before it is scaled. */
const TYPE_SIZE = 10;
/** TeX's typewriter font is narrower than the screen's, and is enlarged by this to match. */
const TYPEWRITER_STRETCH = 1.15;
/** What comes before each of a segment's three points. */
const JOINTS = [" .. controls ", " and ", " .. "];

/** Joins the options that are present. */
const options = (...all: (string | number | undefined)[]) => all.filter(Boolean).join(", ");

/** `unit` is the points for each of the layout's units. */
function commandFor(shape: Shape, unit: number): string {
  const length = (value: number) => `${round(value * unit)}pt`;
  const at = ({ x, y }: Point) => `(${round(x * unit)},${round(-y * unit)})`;
  const along = (curve: Curve) => curve.map((point, i) => (i === 0 ? "" : JOINTS[(i - 1) % 3]) + at(point)).join("");
  const dashed = (dashes?: Dashes) => dashes && `dash pattern=on ${length(dashes[0])} off ${length(dashes[1])}`;
  switch (shape.kind) {
    case "curve": {
      const line = options(`map-${shape.ink}`, `line width=${length(shape.thickness)}`, dashed(shape.dashes));
      return `\\draw[${options(line, shape.opacity && `opacity=${shape.opacity}`)}] ${along(shape.curve)};`;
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
      const topLeft = at({ x: x - width / 2, y: y - height / 2 });
      const bottomRight = at({ x: x + width / 2, y: y + height / 2 });
      return `\\path[${paint}] ${topLeft} rectangle ${bottomRight};`;
    }
    case "text": {
      const scale = round((shape.size * unit * TYPEWRITER_STRETCH) / TYPE_SIZE);
      return `\\node[word, text=map-${shape.ink}, scale=${scale}] at ${at(shape.at)} {${texFitted(shape.text)}};`;
    }
  }
}

export function shapesAsTikz(shapes: Shape[], bounds: Box): string {
  const unit = tikzUnit(bounds.width, bounds.height);
  return [
    "% Needs \\usepackage{tikz}.",
    ...Object.entries(COLOURS).map(([ink, digits]) => defineColour(`map-${ink}`, digits)),
    "\\begin{tikzpicture}[x=1pt, y=1pt,",
    `  word/.style={anchor=mid west, inner sep=0pt, font=\\fontsize{${TYPE_SIZE}}{12}\\selectfont}]`,
    ...shapes.map((shape) => `  ${commandFor(shape, unit)}`),
    "\\end{tikzpicture}\n",
  ].join("\n");
}
