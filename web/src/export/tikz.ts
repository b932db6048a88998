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
import { type Figure, INKS, INSET_LINES, linesOf, PAINTS, SHARED_LINE, type Span } from "./figure";
import { defineColour, round, tikzUnit, USUAL_TIKZ_UNIT } from "./paper";
import { texCode, texFitted } from "./tex";

/** In characters. */
const RULE_WIDTH = 56;
/** The characters that a node's padding has room for. */
const NODE_SPARE_CELLS = 1.5;
/** From a node's centre down to that of its note. */
const NOTE_DROP = NODE_HEIGHT / 2 + 8;
const DASHES: Record<Region, string> = { positive: "solid", "on-demand": "dashed", lazy: "densely dotted" };

/** A size of a node. In a picture that is too large for TeX, the style of every node scales it down. */
const points = (length: number) => `${round(length * USUAL_TIKZ_UNIT)}pt`;

/** Writes the commands that draw the parts of one picture. */
class Pen {
  /** Points for each of the layout's units. */
  readonly unit: number;
  private readonly names: Map<Placed, string>;

  constructor(private readonly picture: Picture) {
    const { bounds, nodes } = picture.layout;
    this.unit = tikzUnit(widthOf(bounds), heightOf(bounds));
    this.names = new Map(nodes.map((placed, index) => [placed, `n${index}`]));
  }

  inset({ box, title, question, verdict }: PlacedInset): string[] {
    const line = (below: number) => this.at({ x: box.left + INSET_PADDING, y: box.top + below });
    return [
      `\\draw[${verdict ?? "undecided"} inset, rounded corners=7pt] ${this.rectangle(box)};`,
      `\\node[heading, font=\\tiny] at ${line(TITLE_LINE)} {${texFitted(title)}};`,
      `\\node[heading, font=\\small] at ${line(QUESTION_LINE)} {${texFitted(question, 1)}};`,
    ];
  }

  tether({ box, redex, verdict }: PlacedInset): string[] {
    if (!redex) return [];
    const corners = tetherCorners(redex, box).map((corner) => this.at(corner));
    return [`\\draw[${verdict ?? "undecided"} inset] ${corners.join(" -- ")};`];
  }

  area(area: Area): string {
    const bends = bendsOf(area).map(({ start, corner, end }) => this.curve({ start, bend: corner, end }));
    return `\\path[${area.region}, fill=${area.region}-tint] ${bends.join("\n    -- ")} -- cycle;`;
  }

  tray({ node, children }: Placed): string {
    const style = `${children[0]?.node.edge}, fill=white, ${this.corners(trayRadius(node))}`;
    return `\\path[${style}] ${this.rectangle(trayBox(children))};`;
  }

  symbol(placed: Placed): string {
    const { node, label, width } = placed;
    const { overlay, detail, current } = this.picture;
    const paint = overlay.paints.get(placed);
    const style = ["symbol", paint ? `draw=${paint}-line, fill=${paint}-tint` : `draw=${node.region}-line`];
    style.push(`minimum width=${points(width)}`, this.corners(nodeRadius(node)));
    if (node.shared) style.push("draw=shared-line", "double");
    if (current.includes(placed)) style.push("very thick");
    if (node.caption) style.push("font=\\itshape");
    const fitted = texFitted(label, NODE_SPARE_CELLS);
    const text = node.overlined && detail.overlines ? `$\\overline{\\mbox{${fitted}}}$` : fitted;
    return `\\node[${style.join(", ")}] (${this.names.get(placed)}) at ${this.at(placed)} {${text}};`;
  }

  /** The small print under a node, on a patch of tint that hides the edges behind it. */
  note({ node, note, x, y }: Placed): string[] {
    if (!note) return [];
    const place = this.at({ x, y: y + NOTE_DROP });
    return [`\\node[small print, fill=${node.region}-tint] at ${place} {${texFitted(note, 2)}};`];
  }

  /** What joins a node to its children, and to the shared node that it stands for. */
  links(placed: Placed): string[] {
    const { node, children, depth } = placed;
    const name = this.names.get(placed);
    const shared = this.picture.layout.byKey.get(keyOf(node.same_as ?? "", depth));
    if (shared) return [`\\draw[->, shared-line] ${this.curve(aliasArrow(placed, shared))};`];
    if (isRow(placed)) {
      return [`\\draw[${children[0]?.node.edge}] (${name}) -- ${this.at(stemEnd(placed, trayBox(children)))};`];
    }
    return children.flatMap((child) => {
      const { edge, index } = child.node;
      // An edge ends on top of its child, as on the stage. So it meets its index, and crosses no sibling.
      const line = `\\draw[${edge}] (${name}) -- (${this.names.get(child)}.north);`;
      if (!index || !this.picture.detail.indices) return [line];
      const style = `small print, fill=${child.node.region}-tint, text=${edge}-line`;
      return [line, `\\node[${style}] at ${this.at(indexPoint(placed, child))} {${texCode(index)}};`];
    });
  }

  demand(from: Placed, to: Placed): string {
    return `\\draw[->, thick, demand-line] ${this.curve(demandArrow(from, to))};`;
  }

  /** The name of a variable that the rule drops is struck through. */
  tag({ text, paint, on, box, dropped }: Tag): string[] {
    const centre = centreOf(box);
    const level = (x: number) => this.at({ x: on.x + x, y: on.y + centre.y });
    const style = `tag, fill=${paint}-line, minimum width=${points(widthOf(box))}`;
    const tag = `\\node[${style}] at ${level(centre.x)} {${texFitted(text, 1)}};`;
    if (!dropped) return [tag];
    return [tag, `\\draw[white] ${level(box.left + 2)} -- ${level(box.right - 2)};`];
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

  /** TikZ draws a corner wrongly if its radius is all of half the side, so this is a little less. */
  private corners(radius: number): string {
    return `rounded corners=${round((radius - 1) * this.unit)}pt`;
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

/** The colours, and the start of the picture with its styles. */
function preamble(scale: number): string[] {
  const colours = Object.entries({ ...INKS, ...PAINTS }).flatMap(([name, { line, tint }]) => [
    defineColour(`${name}-line`, line),
    defineColour(`${name}-tint`, tint),
  ]);
  return [
    "% Needs \\usepackage{tikz}.",
    ...colours,
    ...Object.entries(INSET_LINES).map(([verdict, line]) => defineColour(`${verdict}-line`, line)),
    defineColour("shared-line", SHARED_LINE),
    "\\begin{tikzpicture}[x=1pt, y=1pt,",
    ...Object.entries(DASHES).map(([name, dashes]) => `  ${name}/.style={draw=${name}-line, ${dashes}},`),
    ...(scale < 1 ? [`  every node/.style={scale=${round(scale)}},`] : []),
    ...Object.keys(INSET_LINES).map((verdict) => `  ${verdict} inset/.style={draw=${verdict}-line, thick},`),
    "  heading/.style={anchor=base west, inner sep=0pt},",
    "  small print/.style={font=\\tiny, inner sep=1pt, rounded corners=2pt},",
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
    ...layout.nodes.flatMap((placed) => pen.note(placed)),
    ...demands.map(({ from, to }) => pen.demand(from, to)),
    ...overlay.tags.flatMap((tag) => pen.tag(tag)),
  ];
  if (rule) commands.push(pen.rule(rule));
  return [
    ...preamble(pen.unit / USUAL_TIKZ_UNIT),
    ...commands.map((command) => `  ${command}`),
    "\\end{tikzpicture}\n",
  ].join("\n");
}
