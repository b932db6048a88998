// A sprite is the SVG element of one thing in a picture, which lives on from one picture to the next.

export function svgElement<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number>,
  parent?: Element,
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(element, attributes);
  parent?.append(element);
  return element;
}

export function setAttributes(element: Element, attributes: Record<string, string | number>): void {
  for (const name in attributes) element.setAttribute(name, String(attributes[name]));
}

export function setPlace(element: Element, x: number, y: number): void {
  element.setAttribute("x", x.toFixed(1));
  element.setAttribute("y", y.toFixed(1));
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** It writes to the DOM only what has changed, since most of a large tree stays as it is. */
export abstract class Sprite {
  /** It is in the picture that the scene is moving to. Otherwise it fades out. */
  present = false;
  /** It is not in this picture, but will be in a later act, and so must not be removed. */
  awaited = false;
  opacity = 0;
  /** The opacity when the movement began. */
  fadeFrom = 0;
  readonly element: SVGGElement;
  private wasPresent = false;
  private readonly written = new Map<string, string>();

  constructor(layer: Element) {
    this.element = svgElement("g", {}, layer);
  }

  /** Takes where it is now as the start of a new movement. */
  begin(): void {
    this.fadeFrom = this.opacity;
    this.present = false;
  }

  /** Draws it at the share `t` of the movement. What leaves is gone by half time, which clears the way. */
  draw(t: number): void {
    const staysInView = this.present && this.fadeFrom === 1 && this.opacity === 1 && this.wasPresent;
    this.wasPresent = this.present;
    if (staysInView) return;
    this.opacity = this.present ? this.fadeFrom + (1 - this.fadeFrom) * t : this.fadeFrom * Math.max(0, 1 - 2 * t);
    this.set("opacity", this.opacity > 0.995 ? undefined : this.opacity.toFixed(2));
    this.set("pointer-events", this.present ? undefined : "none");
  }

  remove(): void {
    this.element.remove();
  }

  /** Sets or removes an attribute. */
  protected set(name: string, value: string | undefined): void {
    if (this.written.get(name) === value) return;
    if (value === undefined) {
      this.written.delete(name);
      this.element.removeAttribute(name);
    } else {
      this.written.set(name, value);
      this.element.setAttribute(name, value);
    }
  }
}

/** The sprites of one kind, by key, in a layer of their own. */
export class Cast<Kind extends Sprite> {
  readonly members = new Map<string, Kind>();

  constructor(readonly layer: SVGGElement) {}

  /** Starts a movement in which every sprite leaves, unless `keep` is called for it. */
  begin(): void {
    for (const sprite of this.members.values()) sprite.begin();
  }

  /** The sprite with this key, which is made if there is none. */
  get(key: string, make: (layer: SVGGElement) => Kind): Kind {
    let sprite = this.members.get(key);
    if (!sprite) {
      sprite = make(this.layer);
      this.members.set(key, sprite);
    }
    return sprite;
  }

  /** As `get`, and puts the sprite in the picture. */
  keep(key: string, make: (layer: SVGGElement) => Kind): Kind {
    const sprite = this.get(key, make);
    sprite.present = true;
    return sprite;
  }

  /** Draws all at the share `t` of the movement. At its end, those that have left are removed. */
  draw(t: number): void {
    for (const [key, sprite] of this.members) {
      sprite.draw(t);
      if (t < 1 || sprite.present || sprite.awaited) continue;
      sprite.remove();
      this.members.delete(key);
    }
  }
}
