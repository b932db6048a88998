// The left side of a rule as a small tree of its own, which comes down onto the redex and melts into it.
import { centreOf, coordinates, type Point, rectOf, union, widthOf } from "./geometry";
import { labelWidth, NODE_HEIGHT } from "./layout";
import type { LaidNode, Overlay } from "./overlay";
import { edgePath, nodeBox, nodeRadius } from "./shapes";
import { svgElement } from "./sprites";

/** It starts this far above its place, on the way from the rule's text. */
const DESCENT = 64;

function centreOver({ over }: LaidNode): Point | undefined {
  return over.length > 0 ? centreOf(union(over.map(nodeBox))) : undefined;
}

function drawNode(laid: LaidNode, group: Element): void {
  const [first] = laid.over;
  if (!first) return;
  const { variable } = laid.pattern;
  const label = variable ? laid.pattern.label : first.label;
  const covered = union(laid.over.map(nodeBox));
  const width = Math.max(widthOf(covered), labelWidth(label));
  const transform = `translate(${coordinates(centreOf(covered))})`;
  const node = svgElement("g", { class: `paint-${laid.paint}${variable ? " variable" : ""}`, transform }, group);
  const rx = variable ? NODE_HEIGHT / 2 : nodeRadius(first.node);
  svgElement("rect", { ...rectOf(nodeBox({ x: 0, y: 0, width })), rx }, node);
  svgElement("text", { y: 5 }, node).textContent = label;
}

/** The pattern lands within `milliseconds`, and then fades and removes itself. */
export function layPattern({ laid }: Overlay, layer: Element, milliseconds: number): void {
  const group = svgElement("g", { class: "pattern" }, layer);
  for (const node of laid) {
    const parent = laid[node.pattern.parent];
    const from = parent && centreOver(parent);
    const to = centreOver(node);
    if (from && to) svgElement("path", { d: edgePath(from, to) }, group);
  }
  for (const node of laid) drawNode(node, group);
  const keyframes = [
    { offset: 0, opacity: 0, transform: `translateY(${-DESCENT}px)`, easing: "ease-out" },
    { offset: 0.4, opacity: 1, transform: "none" },
    { offset: 0.72, opacity: 1, transform: "none" },
    { offset: 1, opacity: 0, transform: "none" },
  ];
  const animation = group.animate(keyframes, { duration: 1.7 * milliseconds, fill: "forwards" });
  animation.onfinish = () => group.remove();
}
