// The tree as a file that stands alone. It is always light, since it is bound for paper or slides.
import type { Region } from "../engine/protocol";
import { FONT_SIZE, type Layout, NODE_HEIGHT, type Placed } from "../tree/layout";
import { aliasPath, areaPath, areasOf, edgePath } from "../tree/shapes";
import { svgElement } from "../tree/sprites";

export const INKS: Record<Region, { line: string; tint: string; dashes: string }> = {
  positive: { line: "2A52C9", tint: "E8EEFE", dashes: "none" },
  "on-demand": { line: "9C4A00", tint: "FFEED9", dashes: "6 4" },
  lazy: { line: "565D6E", tint: "EBECEF", dashes: "1.5 3.5" },
};
const MARGIN = 24;
const PNG_SCALE = 2;
/** Browsers refuse a much larger canvas. */
const LONGEST_PNG_SIDE = 8000;

const stroke = (region: Region) => ({ stroke: `#${INKS[region].line}`, "stroke-dasharray": INKS[region].dashes });

function drawNode({ node, x, y, width, label, note }: Placed, svg: Element): void {
  const box = {
    x: x - width / 2,
    y: y - NODE_HEIGHT / 2,
    width,
    height: NODE_HEIGHT,
    rx: node.defined ? 6 : NODE_HEIGHT / 2,
  };
  svgElement(
    "rect",
    { ...box, fill: "#fff", stroke: `#${INKS[node.region].line}`, "stroke-width": node.shared ? 3 : 1.25 },
    svg,
  );
  const style = { "text-decoration": node.overlined ? "overline" : "none", "font-weight": node.defined ? 700 : 400 };
  svgElement("text", { x, y: y + 5, ...style }, svg).textContent = label;
  if (!note) return;
  // Edges pass behind the note, where one would read as a bar of the notation.
  const [top, length] = [y + NODE_HEIGHT / 2 + 3, note.length * 6];
  svgElement("rect", { x: x - length / 2, y: top, width: length, height: 12, fill: `#${INKS[node.region].tint}` }, svg);
  svgElement("text", { x, y: top + 9, "font-size": 10 }, svg).textContent = note;
}

export function treeAsSvg(layout: Layout): string {
  const { left, top, right, bottom } = layout.bounds;
  const [width, height] = [Math.ceil(right - left) + 2 * MARGIN, Math.ceil(bottom - top) + 2 * MARGIN];
  const font = {
    "font-family": "Menlo, Consolas, 'Liberation Mono', monospace",
    "font-size": FONT_SIZE,
    "text-anchor": "middle",
  };
  const svg = svgElement("svg", {
    width,
    height,
    viewBox: `${left - MARGIN} ${top - MARGIN} ${width} ${height}`,
    ...font,
  });
  for (const area of areasOf(layout)) {
    svgElement("path", { d: areaPath(area), fill: `#${INKS[area.region].tint}`, ...stroke(area.region) }, svg);
  }
  for (const placed of layout.nodes) {
    const [parent, original] = [placed.parent, layout.byId.get(placed.node.same_as ?? "")];
    if (parent)
      svgElement("path", { d: edgePath(parent, placed), "stroke-width": 1.5, ...stroke(placed.node.edge) }, svg);
    if (original)
      svgElement(
        "path",
        { d: aliasPath(placed, placed.width, original, original.width), fill: "none", stroke: "#555" },
        svg,
      );
  }
  for (const placed of layout.nodes) drawNode(placed, svg);
  return new XMLSerializer().serializeToString(svg);
}

export async function treeAsPng(layout: Layout): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(treeAsSvg(layout))}`;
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
