// The stage's picture as an SVG or PNG file that stands alone.
import type { Region } from "../engine/protocol";
import { areaPath, areasOf } from "../tree/areas";
import { aliasArrow, arrowPath, demandArrow } from "../tree/arrows";
import { type Box, centreOf, heightOf, type Point, rectOf, union, widthOf } from "../tree/geometry";
import { INSET_PADDING, type PlacedInset, QUESTION_LINE, QUESTION_SIZE, TITLE_LINE, TITLE_SIZE } from "../tree/insets";
import { FONT_SIZE, isRow, keyOf, NODE_HEIGHT, NOTE_SIZE, type Placed, textWidth } from "../tree/layout";
import { TAG_SIZE, type Tag } from "../tree/overlay";
import type { Picture } from "../tree/picture";
import * as shapes from "../tree/shapes";
import { svgElement } from "../tree/sprites";
import { type Figure, INKS, INSET_LINES, linesOf, PAINTS, SHARED_LINE, type Span } from "./figure";
import { COLOURS, SVG_FONTS } from "./paper";

const MARGIN = 24;
const RULE_LINE_HEIGHT = 22;
/** In characters. */
const RULE_WIDTH = 64;
const PNG_SCALE = 2;
/** Browsers refuse a much larger canvas. */
const LONGEST_PNG_SIDE = 4096;

const stroke = (region: Region) => ({ stroke: `#${INKS[region].line}`, "stroke-dasharray": INKS[region].dashes });

function write(text: string, attributes: Record<string, string | number>, svg: Element): void {
  svgElement("text", attributes, svg).textContent = text;
}

/** Small print on a patch of tint, so that the edges behind it do not read as part of it. */
function writeSmall(text: string, { x, y }: Point, ink: Region, area: Region, svg: Element): void {
  const width = textWidth(text, NOTE_SIZE) + 4;
  svgElement("rect", { x: x - width / 2, y: y - 6, width, height: 12, rx: 4, fill: `#${INKS[area].tint}` }, svg);
  write(text, { x, y: y + 3.5, "font-size": NOTE_SIZE, fill: `#${INKS[ink].line}` }, svg);
}

function drawInset({ box, title, question, verdict }: PlacedInset, svg: Element): void {
  const outline = { stroke: `#${INSET_LINES[verdict ?? "undecided"]}`, "stroke-width": 1.5 };
  const heading = { x: box.left + INSET_PADDING, "text-anchor": "start" };
  svgElement("rect", { ...rectOf(box), rx: 12, fill: "#fff", ...outline }, svg);
  write(title, { ...heading, y: box.top + TITLE_LINE, "font-size": TITLE_SIZE, fill: "#555" }, svg);
  write(question, { ...heading, y: box.top + QUESTION_LINE, "font-size": QUESTION_SIZE, "font-weight": 700 }, svg);
}

/** Draws what joins a node to its children, and to the shared node that it stands for. */
function drawLinks(placed: Placed, { layout, detail }: Picture, svg: Element): void {
  const { node, children, depth } = placed;
  const shared = layout.byKey.get(keyOf(node.same_as ?? "", depth));
  if (shared)
    svgElement("path", { d: arrowPath(aliasArrow(placed, shared)), fill: "none", stroke: `#${SHARED_LINE}` }, svg);
  if (isRow(placed)) {
    const tray = shapes.trayBox(children);
    const line = stroke(children[0]?.node.edge ?? node.region);
    const stem = shapes.linePath([placed, shapes.stemEnd(placed, tray)]);
    svgElement("path", { d: stem, "stroke-width": 1.5, ...line }, svg);
    svgElement("rect", { ...rectOf(tray), rx: shapes.trayRadius(node), fill: "#fff", ...line }, svg);
    return;
  }
  for (const child of children) {
    const { edge, index } = child.node;
    const { x, y } = shapes.indexPoint(placed, child);
    svgElement("path", { d: shapes.edgePath(placed, child), "stroke-width": 1.5, ...stroke(edge) }, svg);
    if (index && detail.indices) writeSmall(index, { x, y }, edge, child.node.region, svg);
  }
}

function drawNode(placed: Placed, { overlay, detail, current }: Picture, svg: Element): void {
  const { node, x, y, label, note } = placed;
  const paint = overlay.paints.get(placed);
  const ink = paint ? PAINTS[paint] : { line: INKS[node.region].line, tint: COLOURS.surface };
  const outline = node.shared ? SHARED_LINE : ink.line;
  const heavy = node.shared || current.includes(placed);
  const look = { fill: `#${ink.tint}`, stroke: `#${outline}`, "stroke-width": heavy ? 3 : 1.25 };
  svgElement("rect", { ...rectOf(shapes.nodeBox(placed)), rx: shapes.nodeRadius(node), ...look }, svg);
  const type = {
    "text-decoration": node.overlined && detail.overlines ? "overline" : "none",
    "font-weight": node.defined ? 700 : 400,
    "font-style": node.caption ? "italic" : "normal",
  };
  write(label, { x, y: y + 5, ...type }, svg);
  if (note) writeSmall(note, { x, y: y + NODE_HEIGHT / 2 + 9 }, node.region, node.region, svg);
}

function drawTag({ text, paint, on, box, dropped }: Tag, svg: Element): void {
  const group = svgElement("g", { transform: `translate(${on.x} ${on.y})` }, svg);
  const { x, y } = centreOf(box);
  svgElement("rect", { ...rectOf(box), rx: heightOf(box) / 2, fill: `#${PAINTS[paint].line}` }, group);
  const type = { "font-size": TAG_SIZE, "font-weight": 700, "text-decoration": dropped ? "line-through" : "none" };
  write(text, { x, y: y + 4, fill: "#fff", ...type }, group);
}

function drawPicture(picture: Picture, svg: Element): void {
  const { layout, overlay, demands } = picture;
  for (const inset of layout.insets) drawInset(inset, svg);
  for (const area of areasOf(layout)) {
    svgElement("path", { d: areaPath(area), fill: `#${INKS[area.region].tint}`, ...stroke(area.region) }, svg);
  }
  for (const { redex, box, verdict } of layout.insets) {
    const look = { fill: "none", stroke: `#${INSET_LINES[verdict ?? "undecided"]}`, "stroke-width": 2 };
    if (redex) svgElement("path", { d: shapes.linePath(shapes.tetherCorners(redex, box)), ...look }, svg);
  }
  for (const placed of layout.nodes) drawLinks(placed, picture, svg);
  for (const placed of layout.nodes) drawNode(placed, picture, svg);
  for (const { from, to } of demands) {
    const look = { fill: "none", stroke: `#${PAINTS.demand.line}`, "stroke-width": 1.75 };
    svgElement("path", { d: arrowPath(demandArrow(from, to)), ...look }, svg);
  }
  for (const tag of overlay.tags) drawTag(tag, svg);
}

/** Writes a rule's lines above a box, and gives the box that they take. */
function drawRule(lines: Span[][], above: Box, svg: Element): Box {
  const { x } = centreOf(above);
  const top = above.top - (lines.length + 1) * RULE_LINE_HEIGHT;
  let widest = 0;
  for (const [index, line] of lines.entries()) {
    const element = svgElement("text", { x, y: top + (index + 1) * RULE_LINE_HEIGHT }, svg);
    for (const { text, paint } of line) {
      if (paint) svgElement("tspan", { fill: `#${PAINTS[paint].line}`, "font-weight": 700 }, element).append(text);
      else element.append(text);
    }
    widest = Math.max(widest, textWidth(element.textContent ?? "", FONT_SIZE));
  }
  return { left: x - widest / 2, right: x + widest / 2, top, bottom: above.top };
}

export function figureAsSvg({ picture, rule }: Figure): string {
  const svg = svgElement("svg", { "font-family": SVG_FONTS, "font-size": FONT_SIZE, "text-anchor": "middle" });
  drawPicture(picture, svg);
  const tree = picture.layout.bounds;
  let whole = tree;
  if (rule) {
    const heading = drawRule(linesOf(rule, RULE_WIDTH), tree, svg);
    whole = union([tree, heading]);
  }
  const width = Math.ceil(widthOf(whole)) + 2 * MARGIN;
  const height = Math.ceil(heightOf(whole)) + 2 * MARGIN;
  svg.setAttribute("width", String(width));
  svg.setAttribute("height", String(height));
  svg.setAttribute("viewBox", `${whole.left - MARGIN} ${whole.top - MARGIN} ${width} ${height}`);
  return new XMLSerializer().serializeToString(svg);
}

export async function figureAsPng(figure: Figure): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(figureAsSvg(figure))}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_PNG_SIDE / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
  const context = canvas.getContext("2d");
  if (!context) throw new Error("The browser cannot draw a picture of this size. Export it as SVG.");
  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
