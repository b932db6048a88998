import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { clamp } from "../tree/geometry";
import type { Box } from "./curves";

/** A new picture is not shrunk below what can be read, and not blown up beyond reason. */
const SMALLEST_READABLE = 0.5;
const LARGEST_FITTED = 1.35;
const LARGEST_PRESENTED = 2.4;

/** Pans and zooms the map. It keeps the picture fitted until the user moves it by hand. */
export class Viewport {
  private readonly behaviour = zoom<SVGSVGElement, unknown>().scaleExtent([0.01, 4]);
  private readonly resizes = new ResizeObserver(() => this.refit());
  private subject?: { bounds: Box; focus: Box };
  /** The view follows the picture and the window's size, since the user has not moved it. */
  private fitting = true;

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
        if (sourceEvent) this.fitting = false;
      });
    select(svg).call(this.behaviour).on("dblclick.zoom", null);
    this.resizes.observe(svg);
  }

  close(): void {
    this.resizes.disconnect();
  }

  /** Shows a new picture: all of it if that can be read, and else the part round the focus. */
  show(bounds: Box, focus: Box): void {
    this.subject = { bounds, focus };
    this.fitting = true;
    this.refit();
  }

  /** Brings a state into view, if it is not. */
  visit(focus: Box): void {
    if (this.subject) this.subject.focus = focus;
    const { k, x, y } = zoomTransform(this.svg);
    const { width, height } = this.size;
    const fitsAcross = Math.abs(focus.x * k + x - width / 2) + (focus.width * k) / 2 <= width / 2;
    const fitsDown = Math.abs(focus.y * k + y - height / 2) + (focus.height * k) / 2 <= height / 2;
    if (!fitsAcross || !fitsDown) this.behaviour.translateTo(select(this.svg), focus.x, focus.y);
  }

  /** Shows the whole picture, however small it gets. */
  fit(): void {
    const scale = this.frame(0);
    // To refit at the next resize would enlarge it again.
    this.fitting = scale >= SMALLEST_READABLE;
  }

  zoomBy(factor: number): void {
    this.fitting = false;
    this.behaviour.scaleBy(select(this.svg), factor);
  }

  private get size(): { width: number; height: number } {
    return this.svg.getBoundingClientRect();
  }

  /** In a page that scrolls, the plain wheel and a single finger are left to the page while all is in view. */
  private takes(event: WheelEvent | TouchEvent | MouseEvent): boolean {
    const pageScrolls = document.documentElement.scrollHeight > innerHeight;
    if (event instanceof WheelEvent) return event.ctrlKey || !pageScrolls;
    if ("touches" in event) return event.touches.length > 1 || !pageScrolls || !this.fitting;
    return event.button === 0;
  }

  private refit(): void {
    if (this.fitting) this.frame(SMALLEST_READABLE);
  }

  /** Fits the picture at a scale of at least `smallest`, keeps the focus in view if it then overhangs, and gives the scale. */
  private frame(smallest: number): number {
    const { width, height } = this.size;
    if (!this.subject || width === 0 || height === 0) return 1;
    const { bounds, focus } = this.subject;
    const largest = this.svg.closest(".presenting") ? LARGEST_PRESENTED : LARGEST_FITTED;
    const scale = clamp(Math.min(width / bounds.width, height / bounds.height), smallest, largest);
    const centre = (middle: number, overhang: number, wanted: number) =>
      overhang <= 0 ? middle : clamp(wanted, middle - overhang / 2, middle + overhang / 2);
    const x = centre(bounds.x, bounds.width - width / scale, focus.x);
    const y = centre(bounds.y, bounds.height - height / scale, focus.y);
    const transform = zoomIdentity.translate(width / 2 - scale * x, height / 2 - scale * y).scale(scale);
    this.behaviour.transform(select(this.svg), transform);
    return scale;
  }
}
