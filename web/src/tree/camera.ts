// Pans and zooms a tree.
//
// While it follows, the camera shows the whole picture if that fits at a scale that can be read, and
// otherwise the part round the action. Moving it by hand ends the following.
import { signal } from "@preact/signals";
import { select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { type Box, centreOf, clamp, heightOf, mix, type Point, union, widthOf } from "./geometry";
import { boxOf, type Placed } from "./layout";
import { animate, prefersStillness } from "./motion";
import type { Picture } from "./picture";

const SMALLEST_SCALE = 0.02;
const LARGEST_SCALE = 6;
/** Following does not shrink the tree below what can be read, but goes a little further to keep an inset by its redex. */
const SMALLEST_FOLLOWED = 0.6;
const SMALLEST_WITH_INSET = 0.45;
/** The whole picture is worth this much less than the smallest scale. */
const NEARLY = 0.85;
/** At this scale and below, the small print on the edges cannot be read, and is not drawn. */
const DISTANT_SCALE = 0.42;
/** At this scale and below, the same holds for the nodes' labels. */
const REMOTE_SCALE = 0.16;
/** A small tree is enlarged by one for each so many pixels of the canvas's height. */
const HEIGHT_FOR_NATURAL_SIZE = 360;
const PADDING = { x: 16, y: 14 };
const RESIZE_MS = 200;

type Gesture = WheelEvent | TouchEvent | MouseEvent;

/** What must be in view: the node in focus, the symbols of the rule's side, and the innermost condition. */
function actionOf({ layout, overlay, focus }: Picture): Box {
  const inset = layout.insets.at(-1);
  const nodes = [focus, inset?.redex, ...overlay.laid.flatMap(({ over }) => over)];
  const boxes = nodes.flatMap((placed) => (placed ? boxOf(placed) : []));
  if (inset) boxes.push(inset.box);
  return boxes.length > 0 ? union(boxes) : layout.bounds;
}

/** The middle of a view of some length along one axis: of the whole if that fits, and else near `wanted`. */
function middle(low: number, high: number, wanted: number, length: number): number {
  if (high - low <= length + 1) return mix(low, high, 0.5);
  return clamp(wanted, low + length / 2, high - length / 2);
}

export class Camera {
  readonly following = signal(true);
  private readonly behaviour = zoom<SVGSVGElement, unknown>().scaleExtent([SMALLEST_SCALE, LARGEST_SCALE]);
  private readonly resizes = new ResizeObserver(([entry]) => this.resize(entry?.contentRect));
  private size = { width: 0, height: 0 };
  private picture?: Picture;
  private selected?: Placed;
  /** How many times larger than usual the tree is drawn, for a hall. */
  private magnification = 1;
  private cancel?: () => void;
  /** When the movement that is under way ends. */
  private arrival = 0;
  private gliding = false;

  constructor(
    private readonly svg: SVGSVGElement,
    private readonly world: SVGGElement,
  ) {
    this.behaviour
      .extent(() => [
        [0, 0],
        [this.size.width, this.size.height],
      ])
      .clickDistance(4)
      .filter((event: Gesture) => this.takes(event))
      .on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => this.apply(event));
    select(svg).call(this.behaviour).on("dblclick.zoom", null);
    this.resizes.observe(svg);
  }

  close(): void {
    this.cancel?.();
    this.resizes.disconnect();
  }

  /** Moves to a new picture within so many milliseconds, if it is following. */
  track(picture: Picture, milliseconds: number): void {
    this.picture = picture;
    this.arrival = performance.now() + milliseconds;
    if (this.following.peek()) this.showAction(milliseconds);
  }

  /** Keeps a node in view in place of the action, or with none the action again. */
  attend(selected?: Placed): void {
    this.selected = selected;
  }

  magnify(magnification: number): void {
    if (magnification === this.magnification) return;
    this.magnification = magnification;
    if (this.following.peek()) this.showAction(0);
  }

  /** Brings a point into view, for those who move through the tree by keys. */
  visit(point: Point): void {
    const [x, y] = zoomTransform(this.svg).apply([point.x, point.y]);
    const { width, height } = this.size;
    const inView = x >= PADDING.x && x <= width - PADDING.x && y >= PADDING.y && y <= height - PADDING.y;
    if (!inView) this.behaviour.translateTo(select(this.svg), point.x, point.y);
  }

  follow(on: boolean): void {
    this.following.value = on;
    if (on) this.showAction(0);
  }

  /** Shows the whole picture, however small that makes it. */
  fit(): void {
    if (!this.picture) return;
    const { bounds } = this.picture.layout;
    const scale = clamp(this.scaleToFit(bounds), SMALLEST_SCALE, this.largestScale);
    this.following.value = scale >= SMALLEST_FOLLOWED * this.magnification;
    this.glide(centreOf(bounds), scale, 0);
  }

  zoomBy(factor: number): void {
    this.release();
    this.behaviour.scaleBy(select(this.svg), factor);
  }

  private get room(): Point {
    return { x: this.size.width - 2 * PADDING.x, y: this.size.height - 2 * PADDING.y };
  }

  private get largestScale(): number {
    const natural = clamp(this.size.height / HEIGHT_FOR_NATURAL_SIZE, 1.1, 2);
    return Math.max(natural, 1.1 * this.magnification);
  }

  private scaleToFit(box: Box): number {
    return Math.min(this.room.x / widthOf(box), this.room.y / heightOf(box));
  }

  private apply({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>): void {
    const attribute = transform.toString();
    if (this.world.getAttribute("transform") !== attribute) this.world.setAttribute("transform", attribute);
    this.world.classList.toggle("distant", transform.k <= DISTANT_SCALE);
    this.world.classList.toggle("remote", transform.k <= REMOTE_SCALE);
    if (sourceEvent && !this.gliding) this.release();
  }

  /** In a page that scrolls, the plain wheel and a single finger are left to the page. */
  private takes(event: Gesture): boolean {
    const pageScrolls = document.documentElement.scrollHeight > innerHeight;
    if (event instanceof WheelEvent) return event.ctrlKey || !pageScrolls;
    if ("touches" in event) return event.touches.length > 1 || !this.following.peek();
    return event.button === 0;
  }

  private release(): void {
    this.cancel?.();
    this.following.value = false;
  }

  /** A caption that grows resizes the canvas in mid-movement, which then keeps its pace. */
  private resize(size = this.size): void {
    const atOnce = this.size.width === 0 || prefersStillness();
    this.size = { width: size.width, height: size.height };
    if (this.following.peek()) this.showAction(atOnce ? 0 : Math.max(RESIZE_MS, this.arrival - performance.now()));
  }

  private showAction(milliseconds: number): void {
    if (!this.picture || this.size.width === 0) return;
    const { layout, focus } = this.picture;
    const { bounds } = layout;
    const selected = layout.byKey.get(this.selected?.key ?? "");
    const action = selected ? boxOf(selected) : actionOf(this.picture);
    const leastReadable = (layout.insets.length > 0 ? SMALLEST_WITH_INSET : SMALLEST_FOLLOWED) * this.magnification;
    const smallest = clamp(this.scaleToFit(action), leastReadable, SMALLEST_FOLLOWED * this.magnification);
    const fitting = this.scaleToFit(bounds);
    const nearlyFits = fitting >= NEARLY * smallest;
    const scale = nearlyFits ? Math.min(fitting, this.largestScale) : smallest;
    const width = this.room.x / scale;
    const height = this.room.y / scale;
    // As much of the action as there is room for, and of that the part with the focus in it.
    const wanted = focus ?? centreOf(action);
    const nearX = middle(action.left, action.right, wanted.x, width);
    const nearY = middle(action.top, action.bottom, wanted.y, height);
    const x = middle(bounds.left, bounds.right, nearX, width);
    const y = middle(bounds.top, bounds.bottom, nearY, height);
    this.glide({ x, y }, scale, milliseconds);
  }

  private glide(centre: Point, scale: number, milliseconds: number): void {
    const from = zoomTransform(this.svg);
    const left = this.size.width / 2 - scale * centre.x;
    const top = this.size.height / 2 - scale * centre.y;
    this.cancel?.();
    const isThere = from.x === left && from.y === top && from.k === scale;
    if (isThere) return;
    this.cancel = animate(milliseconds, (t) => {
      this.moveTo(zoomIdentity.translate(mix(from.x, left, t), mix(from.y, top, t)).scale(mix(from.k, scale, t)));
    });
  }

  private moveTo(transform: ZoomTransform): void {
    this.gliding = true;
    this.behaviour.transform(select(this.svg), transform);
    this.gliding = false;
  }
}
