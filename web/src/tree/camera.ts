import { signal } from "@preact/signals";
import { select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { Box, Point } from "./layout";
import { animate, prefersStillness, type Timing } from "./scene";

/** Following never shrinks the tree below what can be read. */
const SMALLEST_FOLLOWED = 0.6;
const PADDING = { x: 16, y: 26 };
const RESIZE_MS = 200;
const AT_ONCE: Timing = { hold: 0, glide: 0 };

const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

/** Pans and zooms. It keeps the action in view until the user moves it by hand. */
export class Camera {
  readonly following = signal(true);
  private readonly behaviour = zoom<SVGSVGElement, unknown>().scaleExtent([0.02, 4]);
  private readonly resizes = new ResizeObserver(([entry]) => this.resize(entry?.contentRect));
  private size = { width: 0, height: 0 };
  private subject?: { bounds: Box; focus: Point };
  private cancel?: () => void;
  private arrival = 0;
  private hold = 0;
  private gliding = false;

  constructor(
    private readonly svg: SVGSVGElement,
    world: SVGGElement,
  ) {
    this.behaviour
      .extent(() => [
        [0, 0],
        [this.size.width, this.size.height],
      ])
      .clickDistance(4)
      .filter((event: WheelEvent | TouchEvent | MouseEvent) => this.takes(event))
      .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
        world.setAttribute("transform", transform.toString());
        if (sourceEvent && !this.gliding) this.release();
      });
    select(svg).call(this.behaviour).on("dblclick.zoom", null);
    this.resizes.observe(svg);
  }

  close(): void {
    this.cancel?.();
    this.resizes.disconnect();
  }

  track(bounds: Box, focus: Point, timing: Timing): void {
    this.subject = { bounds, focus };
    this.hold = performance.now() + timing.hold;
    this.arrival = this.hold + timing.glide;
    if (this.following.peek()) this.frame(SMALLEST_FOLLOWED, timing);
  }

  /** Brings a point into view, for those who move through the tree by keys. */
  visit(focus: Point): void {
    const { x, y, k } = zoomTransform(this.svg);
    const [left, top] = [focus.x * k + x, focus.y * k + y];
    const hidden =
      left < PADDING.x || left > this.size.width - PADDING.x || top < PADDING.y || top > this.size.height - PADDING.y;
    if (hidden) this.behaviour.translateTo(select(this.svg), focus.x, focus.y);
  }

  follow(on: boolean): void {
    this.following.value = on;
    if (on) this.frame(SMALLEST_FOLLOWED, AT_ONCE);
  }

  fit(): void {
    this.following.value = this.frame(0, AT_ONCE) >= SMALLEST_FOLLOWED;
  }

  zoomBy(factor: number): void {
    this.release();
    this.behaviour.scaleBy(select(this.svg), factor);
  }

  /** In a page that scrolls, the plain wheel and a single finger are left to the page. */
  private takes(event: WheelEvent | TouchEvent | MouseEvent): boolean {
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
    const now = performance.now();
    const hold = Math.max(0, this.hold - now);
    const still = this.size.width === 0 || prefersStillness();
    const timing = still ? AT_ONCE : { hold, glide: Math.max(RESIZE_MS, this.arrival - now - hold) };
    this.size = { width: size.width, height: size.height };
    if (this.following.peek()) this.frame(SMALLEST_FOLLOWED, timing);
  }

  /** Shows the whole tree if it fits at the scale `smallest`, and else the part round the focus. Gives the scale. */
  private frame(smallest: number, timing: Timing): number {
    const { width, height } = this.size;
    if (!this.subject || width === 0) return 1;
    const { bounds, focus } = this.subject;
    const room = { x: width - 2 * PADDING.x, y: height - 2 * PADDING.y };
    const largest = clamp(height / 380, 1.1, 2);
    const fitting = Math.min(room.x / (bounds.right - bounds.left), room.y / (bounds.bottom - bounds.top));
    const k = clamp(fitting, Math.max(smallest, 0.02), largest);
    const centre = (low: number, high: number, wanted: number, half: number, slack: number) =>
      high - low <= 2 * half + 1 ? (low + high) / 2 : clamp(wanted, low + half - slack, high - half + slack);
    const x = centre(bounds.left, bounds.right, focus.x, room.x / k / 2, room.x / k / 4);
    const y = centre(bounds.top, bounds.bottom, focus.y, room.y / k / 2, 0);
    this.glide(zoomIdentity.translate(width / 2 - k * x, height / 2 - k * y).scale(k), timing);
    return k;
  }

  private glide(to: ZoomTransform, timing: Timing): void {
    const from = zoomTransform(this.svg);
    this.cancel?.();
    this.cancel = animate(timing, (t) => {
      const mix = (key: "x" | "y" | "k") => from[key] + (to[key] - from[key]) * t;
      this.gliding = true;
      this.behaviour.transform(select(this.svg), zoomIdentity.translate(mix("x"), mix("y")).scale(mix("k")));
      this.gliding = false;
    });
  }
}
