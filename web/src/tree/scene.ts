// Draws frames, and moves from one to the next by node identity.
//
// A rewrite has two acts. First the old tree holds still while the demands are drawn and the matched
// pattern lights up. Then survivors glide to their new places, copies split off their originals, new
// nodes grow out of the redex and the rest fades. The DOM describes the new term from the start.
import type { Frame, Happening } from "../engine/protocol";
import { type Layout, NODE_HEIGHT, type Placed, type Point } from "./layout";
import { areaPath, areasOf, arrowPath } from "./shapes";
import { EdgeSprite, NodeSprite, svgElement } from "./sprites";

export interface Timing {
  hold: number;
  glide: number;
}

type Mark = "focus" | "pointed" | "selected" | "choice" | "matched" | "target";

let scenes = 0;

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

const ease = (t: number) => (t < 0.5 ? 4 * t ** 3 : 1 - (2 - 2 * t) ** 3 / 2);

/** Calls `draw` on each frame with the eased share of the glide that is done. Gives the way to cancel. */
export function animate({ hold, glide }: Timing, draw: (t: number) => void): () => void {
  const begin = performance.now() + hold;
  let request = 0;
  const tick = () => {
    const t = glide === 0 ? 1 : Math.min(1, Math.max(0, (performance.now() - begin) / glide));
    draw(ease(t));
    if (t < 1) request = requestAnimationFrame(tick);
  };
  tick();
  return () => cancelAnimationFrame(request);
}

export class Scene {
  private readonly prefix = `tree${++scenes}`;
  private readonly layers: Record<"areas" | "edges" | "nodes" | "arrows" | "cues", SVGGElement>;
  private readonly nodes = new Map<string, NodeSprite>();
  private readonly edges = new Map<string, EdgeSprite>();
  private readonly marks = new Map<Mark, Element[]>();
  private areas?: SVGGElement;
  private cancel?: () => void;

  constructor(world: SVGGElement) {
    const decoration = () => svgElement("g", { "aria-hidden": "true" }, world);
    this.layers = {
      areas: decoration(),
      edges: decoration(),
      nodes: svgElement("g", {}, world),
      arrows: decoration(),
      cues: decoration(),
    };
  }

  domId(node: string): string {
    return `${this.prefix}-${node}`;
  }

  mark(mark: Mark, ids: (string | undefined)[]): void {
    for (const element of this.marks.get(mark) ?? []) element.removeAttribute(`data-${mark}`);
    const elements = ids.flatMap((id) => this.nodes.get(id ?? "")?.element ?? []);
    for (const element of elements) element.setAttribute(`data-${mark}`, "");
    this.marks.set(mark, elements);
  }

  close(): void {
    this.cancel?.();
  }

  show(layout: Layout, frame: Frame, timing: Timing): void {
    this.cancel?.();
    // A rewrite starts from the term before it, even if that had not yet come to rest.
    if (timing.hold > 0) this.draw(1);
    this.layers.arrows.replaceChildren();
    this.layers.cues.replaceChildren();
    const { happened } = frame;
    const acted = timing.hold > 0;
    if (acted) this.cue(frame);
    this.mark("matched", acted ? (happened.matched ?? []) : []);
    this.mark("focus", []);
    this.mark("target", []);

    this.castNodes(layout, acted ? this.nodes.get(happened.matched?.[0] ?? "")?.at : undefined);
    this.castEdges(layout);
    this.castAreas(layout);
    let last = -1;
    this.cancel = animate(timing, (t) => {
      if (t === last) return;
      last = t;
      this.draw(t);
      if (t === 1) this.settle(frame);
    });
  }

  /** The first act, drawn on the old tree. */
  private cue({ leading, happened }: Frame): void {
    for (const demand of leading) this.arrow(demand, this.layers.cues);
    for (const { variable, node } of happened.bindings ?? []) {
      const sprite = this.nodes.get(node);
      if (!sprite) continue;
      const place = {
        class: "binding",
        x: sprite.at.x - sprite.placed.width / 2 - 3,
        y: sprite.at.y - NODE_HEIGHT / 2 + 4,
      };
      svgElement("text", place, this.layers.cues).textContent = variable;
    }
  }

  private settle({ happened, leading, focus, outcome }: Frame): void {
    this.layers.cues.replaceChildren();
    this.mark("matched", []);
    this.mark("focus", outcome && happened.kind !== "rewrite" ? [] : [focus]);
    this.mark("target", [happened.target]);
    if (happened.kind === "demand" || happened.kind === "activate") this.arrow(happened, this.layers.arrows);
    // The demand that led to this rewrite stays in view, and points at what took the redex's place.
    const cause = leading.findLast(({ target }) => target && target === happened.matched?.[0]);
    if (cause) this.arrow({ ...cause, target: focus }, this.layers.arrows, "demand met");
  }

  private arrow({ node, target }: Happening, layer: Element, look = "demand"): void {
    const [from, to] = [this.nodes.get(node ?? ""), this.nodes.get(target ?? "")];
    if (!from || !to || from === to) return;
    svgElement(
      "path",
      { class: look, pathLength: 1, d: arrowPath(from.at, from.placed.width, to.at, to.placed.width) },
      layer,
    );
  }

  private castNodes(layout: Layout, redex?: Point): void {
    for (const [id, sprite] of this.nodes) {
      sprite.from = sprite.at;
      sprite.fadeFrom = sprite.opacity;
      sprite.fadeTo = layout.byId.has(id) ? 1 : 0;
      if (sprite.fadeTo === 0) sprite.retire();
    }
    for (const placed of layout.nodes) {
      (this.nodes.get(placed.node.id) ?? this.enter(placed, redex)).describe(placed);
    }
  }

  private enter(placed: Placed, redex?: Point): NodeSprite {
    const { id, copy_of } = placed.node;
    const sprite = new NodeSprite(this.layers.nodes, placed, this.domId(id));
    const original = redex && this.nodes.get(copy_of ?? "");
    sprite.from = original?.from ?? redex ?? this.nodes.get(placed.parent?.node.id ?? "")?.from ?? placed;
    sprite.fadeFrom = original?.fadeFrom ?? 0;
    this.nodes.set(id, sprite);
    return sprite;
  }

  private castEdges({ nodes }: Layout): void {
    const live = new Set<EdgeSprite>();
    const join = (from: string, to: string, alias: boolean) => {
      const [start, end, key] = [this.nodes.get(from), this.nodes.get(to), `${from} ${to}`];
      if (!start || !end) return;
      const edge = this.edges.get(key) ?? new EdgeSprite(this.layers.edges, start, end, alias);
      this.edges.set(key, edge);
      edge.describe();
      live.add(edge);
    };
    for (const { node, parent } of nodes) {
      if (parent) join(parent.node.id, node.id, false);
      if (node.same_as) join(node.id, node.same_as, true);
    }
    for (const edge of this.edges.values()) {
      edge.fadeFrom = edge.opacity;
      edge.fadeTo = live.has(edge) ? 1 : 0;
      if (edge.fadeTo === 0) edge.retire();
    }
  }

  private castAreas(layout: Layout): void {
    this.layers.areas.replaceChildren(...(this.areas ? [this.areas] : []));
    this.areas = svgElement("g", {}, this.layers.areas);
    for (const area of areasOf(layout))
      svgElement("path", { class: `area ${area.region}`, d: areaPath(area) }, this.areas);
  }

  private draw(t: number): void {
    for (const sprites of [this.nodes, this.edges]) {
      for (const [key, sprite] of sprites) {
        sprite.draw(t);
        if (t < 1 || sprite.fadeTo > 0) continue;
        sprite.element.remove();
        sprites.delete(key);
      }
    }
    const old = this.areas?.previousElementSibling;
    old?.setAttribute("opacity", String(Math.min(1, 2 - 2 * t)));
    this.areas?.setAttribute("opacity", String(Math.min(1, 2 * t)));
    if (t === 1) old?.remove();
    this.layers.cues.setAttribute("opacity", String(Math.max(0, 1 - 4 * t)));
  }
}
