import type { Region } from "../engine/protocol";
import { type Layout, NODE_HEIGHT, type Placed, type Point } from "../tree/layout";
import { type Area, areasOf, between, roundings } from "../tree/shapes";
import { INKS } from "./picture";
import { texCode } from "./tex";

/** Points for each of the layout's units. Labels of 10 pt then fit their boxes. */
const UNIT = 0.62;
/** TeX's largest length is about 16,000 pt. */
const LONGEST_SIDE = 12_000;
const DASHES: Record<Region, string> = { positive: "solid", "on-demand": "dashed", lazy: "densely dotted" };

const round = (value: number) => Math.round(value * 100) / 100;

export function treeAsTikz(layout: Layout): string {
  const { left, top, right, bottom } = layout.bounds;
  const unit = Math.min(UNIT, LONGEST_SIDE / Math.max(right - left, bottom - top));
  const at = ({ x, y }: Point) => `(${round(x * unit)},${round(-y * unit)})`;
  const names = new Map(layout.nodes.map((placed, index) => [placed, `(n${index})`]));

  const area = ({ region, corners }: Area) => {
    const bends = roundings(corners).map(
      ([start, corner, end]) =>
        `${at(start)} .. controls ${at(between(start, corner, 2 / 3))} and ${at(between(end, corner, 2 / 3))} .. ${at(end)}`,
    );
    return `\\path[${region}, fill=${region}-tint] ${bends.join("\n    -- ")} -- cycle;`;
  };
  const symbol = (placed: Placed) => {
    const { node, label, note, width } = placed;
    const text = node.overlined ? `$\\overline{\\mbox{${texCode(label)}}}$` : texCode(label);
    const corners = round((node.defined ? 6 : NODE_HEIGHT / 2 - 1) * UNIT);
    const style = `symbol, draw=${node.region}-line, minimum width=${round(width * UNIT)}pt, rounded corners=${corners}pt`;
    const extras =
      (node.shared ? ", double" : "") + (note ? `, label={[font=\\tiny, inner sep=2pt]below:{${texCode(note)}}}` : "");
    return `\\node[${style}${extras}] ${names.get(placed)} at ${at(placed)} {${text}};`;
  };
  const edges = (placed: Placed) => {
    const [parent, original] = [placed.parent, layout.byId.get(placed.node.same_as ?? "")];
    return [
      parent ? `\\draw[${placed.node.edge}] ${names.get(parent)} -- ${names.get(placed)};` : [],
      original ? `\\draw[->, gray] ${names.get(placed)} to[bend left] ${names.get(original)};` : [],
    ].flat();
  };
  const regions = Object.keys(INKS) as Region[];
  return [
    "% Needs \\usepackage{tikz}.",
    ...regions.map(
      (name) =>
        `\\definecolor{${name}-line}{HTML}{${INKS[name].line}}\\definecolor{${name}-tint}{HTML}{${INKS[name].tint}}`,
    ),
    "\\begin{tikzpicture}[x=1pt, y=1pt,",
    ...regions.map((name) => `  ${name}/.style={draw=${name}-line, ${DASHES[name]}},`),
    `  symbol/.style={fill=white, inner sep=0pt, minimum height=${round(NODE_HEIGHT * UNIT)}pt, text height=1.5ex, text depth=0.25ex}]`,
    ...[...areasOf(layout).map(area), ...layout.nodes.map(symbol), ...layout.nodes.flatMap(edges)].map(
      (line) => `  ${line}`,
    ),
    "\\end{tikzpicture}\n",
  ].join("\n");
}
