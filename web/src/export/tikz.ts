// The stage's picture as TikZ, with named nodes and styles, so that an author can change it.
import type { Region, Rule } from "../engine/protocol";
import { type Area, areasOf, bendsOf } from "../tree/areas";
import { type Arrow, aliasArrow, demandArrow } from "../tree/arrows";
import { type Box, between, centreOf, heightOf, type Point, widthOf } from "../tree/geometry";
import { INSET_PADDING, type PlacedInset, QUESTION_LINE, TITLE_LINE } from "../tree/insets";
import { isRow, keyOf, NODE_HEIGHT, type Placed } from "../tree/layout";
import type { Tag } from "../tree/overlay";
import type { Picture } from "../tree/picture";
import { indexPoint, nodeRadius, stemEnd, tetherCorners, trayBox, trayRadius } from "../tree/shapes";
import { type Figure, INKS, linesOf, PAINTS, type Span } from "./figure";
import { texCode } from "./tex";

/** Points for each of the layout's units. Labels of 10 pt then fit their boxes. */
const UNIT = 0.62;
/** TeX's largest length is about 16,000 pt. */
const LONGEST_SIDE = 12_000;
const RULE_WIDTH = 56;
const DASHES: Record<Region, string> = { positive: "solid", "on-demand": "dashed", lazy: "densely dotted" };

const round = (value: number) => Math.round(value * 100) / 100;
const points = (length: number) => `${round(length * UNIT)}pt`;

/** Writes the commands that draw the parts of one picture. */
class Pen {
  private readonly unit: number;
  private readonly names: Map<Placed, string>;

  constructor(private readonly picture: Picture) {
    const { bounds, nodes } = picture.layout;
    this.unit = Math.min(UNIT, LONGEST_SIDE / Math.max(widthOf(bounds), heightOf(bounds)));
    this.names = new Map(nodes.map((placed, index) => [placed, `(n${index})`]));
  }

  inset({ box, title, question }: PlacedInset): string[] {
    const line = (below: number) => this.at({ x: box.left + INSET_PADDING, y: box.top + below });
    return [
      `\\draw[inset, rounded corners=7pt] ${this.rectangle(box)};`,
      `\\node[heading, font=\\tiny] at ${line(TITLE_LINE)} {${texCode(title)}};`,
      `\\node[heading, font=\\small] at ${line(QUESTION_LINE)} {${texCode(question)}};`,
    ];
  }

  tether({ box, redex }: PlacedInset): string[] {
    if (!redex) return [];
    const corners = tetherCorners(redex, box).map((corner) => this.at(corner));
    return [`\\draw[inset] ${corners.join(" -- ")};`];
  }

  area(area: Area): string {
    const bends = bendsOf(area).map(({ start, corner, end }) => this.curve({ start, bend: corner, end }));
    return `\\path[${area.region}, fill=${area.region}-tint] ${bends.join("\n    -- ")} -- cycle;`;
  }

  tray({ node, children }: Placed): string {
    const style = `${children[0]?.node.edge}, fill=white, rounded corners=${points(trayRadius(node) - 1)}`;
    return `\\path[${style}] ${this.rectangle(trayBox(children))};`;
  }

  symbol(placed: Placed): string {
    const { node, label, note, width } = placed;
    const { overlay, detail, current } = this.picture;
    const paint = overlay.paints.get(placed);
    const style = ["symbol", paint ? `draw=${paint}-line, fill=${paint}-tint` : `draw=${node.region}-line`];
    style.push(`minimum width=${points(width)}`, `rounded corners=${points(nodeRadius(node) - 1)}`);
    if (node.shared) style.push("double");
    if (current.includes(placed)) style.push("very thick");
    if (note) style.push(`label={[font=\\tiny, inner sep=2pt]below:{${texCode(note)}}}`);
    const text = node.overlined && detail.overlines ? `$\\overline{\\mbox{${texCode(label)}}}$` : texCode(label);
    return `\\node[${style.join(", ")}] ${this.names.get(placed)} at ${this.at(placed)} {${text}};`;
  }

  /** What joins a node to its children, and to the shared node that it stands for. */
  links(placed: Placed): string[] {
    const { node, children, depth } = placed;
    const name = this.names.get(placed);
    const shared = this.picture.layout.byKey.get(keyOf(node.same_as ?? "", depth));
    if (shared) return [`\\draw[->, gray] ${this.curve(aliasArrow(placed, shared))};`];
    if (isRow(placed)) {
      return [`\\draw[${children[0]?.node.edge}] ${name} -- ${this.at(stemEnd(placed, trayBox(children)))};`];
    }
    return children.flatMap((child) => {
      const { edge, index } = child.node;
      const line = `\\draw[${edge}] ${name} -- ${this.names.get(child)};`;
      if (!index || !this.picture.detail.indices) return [line];
      const style = `index, fill=${child.node.region}-tint, text=${edge}-line`;
      return [line, `\\node[${style}] at ${this.at(indexPoint(placed, child))} {${texCode(index)}};`];
    });
  }

  demand(from: Placed, to: Placed): string {
    return `\\draw[->, thick, demand-line] ${this.curve(demandArrow(from, to))};`;
  }

  tag({ text, paint, on, box }: Tag): string {
    const centre = centreOf(box);
    const place = this.at({ x: on.x + centre.x, y: on.y + centre.y });
    // A typewriter font has no sign for "not equal".
    const words = text.replace("≠", "not");
    return `\\node[tag, fill=${paint}-line, minimum width=${points(widthOf(box))}] at ${place} {${texCode(words)}};`;
  }

  rule(rule: Rule): string {
    const { bounds } = this.picture.layout;
    const span = ({ text, paint }: Span) => (paint ? `\\textcolor{${paint}-line}{${texCode(text)}}` : texCode(text));
    const lines = linesOf(rule, RULE_WIDTH).map((line) => line.map(span).join(""));
    const place = this.at({ x: centreOf(bounds).x, y: bounds.top - NODE_HEIGHT / 2 });
    return `\\node[anchor=south, align=center] at ${place} {${lines.join("\\\\")}};`;
  }

  private at({ x, y }: Point): string {
    return `(${round(x * this.unit)},${round(-y * this.unit)})`;
  }

  private rectangle({ left, top, right, bottom }: Box): string {
    return `${this.at({ x: left, y: top })} rectangle ${this.at({ x: right, y: bottom })}`;
  }

  /** TikZ has only cubic curves. These two control points give the quadratic one. */
  private curve({ start, bend, end }: Arrow): string {
    const first = this.at(between(start, bend, 2 / 3));
    const second = this.at(between(end, bend, 2 / 3));
    return `${this.at(start)} .. controls ${first} and ${second} .. ${this.at(end)}`;
  }
}

function preamble(): string[] {
  const colours = Object.entries({ ...INKS, ...PAINTS }).map(
    ([name, { line, tint }]) => `\\definecolor{${name}-line}{HTML}{${line}}\\definecolor{${name}-tint}{HTML}{${tint}}`,
  );
  return [
    "% Needs \\usepackage{tikz}.",
    ...colours,
    "\\begin{tikzpicture}[x=1pt, y=1pt,",
    ...Object.entries(DASHES).map(([name, dashes]) => `  ${name}/.style={draw=${name}-line, ${dashes}},`),
    "  inset/.style={draw=pattern-line, thick},",
    "  heading/.style={anchor=base west, inner sep=0pt},",
    "  index/.style={font=\\tiny, inner sep=1pt, rounded corners=2pt},",
    "  tag/.style={font=\\scriptsize, text=white, inner sep=1.5pt, rounded corners=3pt},",
    `  symbol/.style={fill=white, inner sep=0pt, minimum height=${points(NODE_HEIGHT)}, text height=1.5ex, text depth=0.25ex}]`,
  ];
}

export function figureAsTikz({ picture, rule }: Figure): string {
  const { layout, overlay, demands } = picture;
  const pen = new Pen(picture);
  const commands = [
    ...layout.insets.flatMap((inset) => pen.inset(inset)),
    ...areasOf(layout).map((area) => pen.area(area)),
    ...layout.insets.flatMap((inset) => pen.tether(inset)),
    ...layout.nodes.filter(isRow).map((placed) => pen.tray(placed)),
    ...layout.nodes.map((placed) => pen.symbol(placed)),
    ...layout.nodes.flatMap((placed) => pen.links(placed)),
    ...demands.map(({ from, to }) => pen.demand(from, to)),
    ...overlay.tags.map((tag) => pen.tag(tag)),
  ];
  if (rule) commands.push(pen.rule(rule));
  return [...preamble(), ...commands.map((command) => `  ${command}`), "\\end{tikzpicture}\n"].join("\n");
}
