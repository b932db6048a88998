// Draws pictures in SVG, and moves from one to the next by the identity of their nodes.
//
// Each node, edge, tag and inset is a sprite with a key. When the picture changes, a sprite whose key
// is in both glides to its new place, one that is only in the old picture fades out, and a new one
// fades in. While the acts of a move are played, the attributes that screen readers and scripts read
// describe the last act's picture from the start.
import type { Act } from "./acts";
import { areaPath, areasOf } from "./areas";
import { arrowPath, demandArrow } from "./arrows";
import { Convoys } from "./convoy";
import { isRow, keyOf, type Layout, type Placed } from "./layout";
import { AliasSprite, EdgeSprite, InsetSprite, TetherSprite, TraySprite } from "./link-sprites";
import { animate } from "./motion";
import { NodeSprite, TagSprite } from "./node-sprites";
import { layPattern } from "./pattern";
import type { Picture } from "./picture";
import { Cast, Sprite, svgElement } from "./sprites";

/** A passing state of a node, which its element has as a `data-` attribute. */
type Mark = "focus" | "pointed" | "selected" | "choice";

let scenes = 0;

/** All the areas of one layout. They cannot glide, so the old ones fade into the new. */
class AreasSprite extends Sprite {
  constructor(layer: Element, areas: { region: string; path: string }[]) {
    super(layer);
    for (const { region, path } of areas) svgElement("path", { class: `area ${region}`, d: path }, this.element);
  }
}

export class Scene {
  /** The picture in which the latest move ends. */
  shown?: Picture;
  private readonly idPrefix = `tree${++scenes}`;
  private readonly insets: Cast<InsetSprite>;
  private readonly areas: Cast<AreasSprite>;
  private readonly tethers: Cast<TetherSprite>;
  private readonly edges: Cast<EdgeSprite>;
  private readonly aliases: Cast<AliasSprite>;
  private readonly trays: Cast<TraySprite>;
  private readonly nodes: Cast<NodeSprite>;
  private readonly tags: Cast<TagSprite>;
  private readonly convoys: Convoys;
  private readonly demands: SVGGElement;
  private readonly patterns: SVGGElement;
  private readonly marks = new Map<Mark, Element[]>();
  private cancel?: () => void;

  /** The layers are made from the back to the front. */
  constructor(world: SVGGElement) {
    const decoration = () => svgElement("g", { "aria-hidden": "true" }, world);
    this.insets = new Cast(decoration());
    this.areas = new Cast(decoration());
    this.tethers = new Cast(decoration());
    this.edges = new Cast(decoration());
    this.trays = new Cast(decoration());
    this.aliases = new Cast(decoration());
    this.nodes = new Cast(svgElement("g", {}, world));
    this.convoys = new Convoys(this.edges.layer, this.nodes.layer);
    this.demands = decoration();
    this.tags = new Cast(decoration());
    this.patterns = decoration();
  }

  domId(key: string): string {
    return `${this.idPrefix}-${key}`;
  }

  /** Moves a mark to the nodes with these keys. */
  mark(mark: Mark, keys: (string | undefined)[]): void {
    for (const element of this.marks.get(mark) ?? []) element.removeAttribute(`data-${mark}`);
    const elements = keys.flatMap((key) => this.nodes.members.get(key ?? "")?.element ?? []);
    for (const element of elements) element.setAttribute(`data-${mark}`, "");
    this.marks.set(mark, elements);
  }

  close(): void {
    this.cancel?.();
  }

  /** Plays the acts in turn, in place of any that are still playing. `onAct` hears of each as it begins. */
  play(acts: Act[], onAct: (act: Act) => void): void {
    this.cancel?.();
    this.patterns.replaceChildren();
    this.shown = acts.at(-1)?.picture;
    if (this.shown) this.announce(this.shown);
    this.playFrom(acts, onAct);
  }

  private playFrom([act, ...later]: Act[], onAct: (act: Act) => void): void {
    if (!act) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    this.stage(act);
    onAct(act);
    const stopGliding = animate(act.glide, (t) => {
      this.draw(t);
      if (t < 1) return;
      this.settle(act);
      if (later.length > 0) timer = setTimeout(() => this.playFrom(later, onAct), act.rest);
    });
    this.cancel = () => {
      stopGliding();
      clearTimeout(timer);
    };
  }

  /** In the order of drawing: a sprite comes after those whose places it follows. */
  private get casts(): Cast<Sprite>[] {
    return [this.nodes, this.edges, this.aliases, this.trays, this.tags, this.insets, this.tethers, this.areas];
  }

  private draw(t: number): void {
    for (const sprite of this.nodes.members.values()) sprite.advance(t);
    this.convoys.follow();
    for (const cast of this.casts) cast.draw(t);
    if (t === 1) this.convoys.removeEmpty();
  }

  private spriteOf(placed: Placed): NodeSprite {
    return this.nodes.get(placed.key, () => this.newSprite(placed));
  }

  private newSprite(placed: Placed): NodeSprite {
    const parent = this.nodes.members.get(placed.parent?.key ?? "");
    return new NodeSprite(this.convoys.admitting(parent?.convoy), placed, this.domId(placed.key));
  }

  private announce({ layout, overlay }: Picture): void {
    for (const [key, sprite] of this.nodes.members) {
      if (!layout.byKey.has(key)) sprite.announce();
    }
    const tags = new Map(overlay.tags.map(({ on, text }) => [on, text]));
    for (const placed of layout.nodes) this.spriteOf(placed).announce(placed, tags.get(placed));
  }

  /** Tells each sprite where to go in an act. */
  private stage(act: Act): void {
    const { picture } = act;
    this.demands.replaceChildren();
    this.mark("focus", []);
    for (const cast of this.casts) cast.begin();
    this.stageNodes(act);
    this.stageLinks(picture);
    this.stageTags(picture);
    this.stageInsets(picture.layout);
    this.stageAreas(picture.layout);
  }

  private stageNodes({ picture, rewriting }: Act): void {
    const { layout, overlay } = picture;
    for (const placed of layout.nodes) {
      const sprite = this.spriteOf(placed);
      if (sprite.opacity === 0) this.bringOn(sprite, placed, layout, rewriting);
      sprite.present = true;
      sprite.dress(placed, overlay.paints.get(placed));
    }
    for (const { key } of rewriting?.overlay.dropped ?? []) {
      const sprite = this.nodes.members.get(key);
      if (sprite && !sprite.present) sprite.fall();
    }
  }

  /** A copy splits off its original. Any other new node grows out of the redex, or out of what it hangs from. */
  private bringOn(sprite: NodeSprite, placed: Placed, layout: Layout, rewriting?: Picture): void {
    const { node, depth } = placed;
    const original = rewriting && this.nodes.members.get(keyOf(node.copy_of ?? "", depth));
    if (original) {
      sprite.from = original.from;
      sprite.fadeFrom = original.fadeFrom;
      return;
    }
    const holder = placed.parent ?? layout.insets.find((inset) => inset.depth === depth)?.redex;
    sprite.from = rewriting?.focus ?? (holder ? this.spriteOf(holder).from : placed);
  }

  private stageLinks({ layout, detail }: Picture): void {
    for (const placed of layout.nodes) {
      const { key, node, parent, depth } = placed;
      const sprite = this.spriteOf(placed);
      if (parent && !isRow(parent)) {
        const make = () => new EdgeSprite(this.spriteOf(parent), sprite);
        this.edges.keep(`${parent.key} ${key}`, make).dress(detail.indices);
      }
      if (isRow(placed)) {
        const elements = placed.children.map((child) => this.spriteOf(child));
        this.trays.keep(key, (layer) => new TraySprite(layer, sprite)).dress(elements);
      }
      const shared = node.same_as ? layout.byKey.get(keyOf(node.same_as, depth)) : undefined;
      if (shared) {
        this.aliases.keep(`${key} ${shared.key}`, (layer) => new AliasSprite(layer, sprite, this.spriteOf(shared)));
      }
    }
  }

  private stageTags({ overlay }: Picture): void {
    for (const tag of overlay.tags) {
      const node = this.spriteOf(tag.on);
      const sprite = this.tags.keep(`${tag.on.key} ${tag.text}`, (layer) => new TagSprite(layer, node));
      // The name of a subterm that is carried or copied is in view all the way.
      sprite.fadeFrom = Math.max(sprite.fadeFrom, node.fadeFrom);
      sprite.dress(tag);
    }
  }

  private stageInsets({ insets }: Layout): void {
    for (const inset of insets) {
      const sprite = this.insets.keep(String(inset.depth), (layer) => new InsetSprite(layer, inset.box));
      sprite.dress(inset);
      if (!inset.redex) continue;
      const redex = this.spriteOf(inset.redex);
      const key = `${inset.redex.key} ${inset.depth}`;
      this.tethers.keep(key, (layer) => new TetherSprite(layer, redex, sprite)).dress(inset);
    }
  }

  private stageAreas(layout: Layout): void {
    const areas = areasOf(layout).map((area) => ({ region: area.region, path: areaPath(area) }));
    const key = areas.map(({ region, path }) => region + path).join();
    this.areas.keep(key, (layer) => new AreasSprite(layer, areas));
  }

  /** Draws what is shown only while the nodes stand still. */
  private settle({ picture, laying, rest }: Act): void {
    const current = picture.current.map(({ key }) => key);
    this.mark("focus", current);
    for (const { from, to, met } of picture.demands) {
      const look = met ? "demand met" : "demand";
      svgElement("path", { class: look, pathLength: 1, d: arrowPath(demandArrow(from, to)) }, this.demands);
    }
    if (laying) layPattern(laying.overlay, this.patterns, rest);
  }
}
