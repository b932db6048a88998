// Present: the stage alone on the screen, in type that can be read from the back of a hall.
import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { readStored, storageKey, tryToStore } from "../keep/storage";

/** The sizes of type to choose from, as multiples of the usual size for the screen. */
const SIZES = [0.7, 0.85, 1, 1.15, 1.3, 1.5];
const USUAL_SIZE = 1;
/** On a screen of this size, in pixels, the tree needs no magnifying to be read from the back. */
const SMALL_SCREEN = { width: 700, height: 390 };
const STORED_SIZE = "present-size";

export interface Presenting {
  on: boolean;
  size: number;
  /** How many times its usual size the tree is at least. */
  magnification: number;
  toggle(): void;
  /** Goes to the next larger or smaller size. */
  resize(by: 1 | -1): void;
}

function storedSize(): number {
  const stored = readStored("localStorage", storageKey(STORED_SIZE));
  return SIZES.find((size) => size === stored) ?? USUAL_SIZE;
}

/** Takes the whole screen where the browser allows it, and else the whole window. Gives the way back. */
function takeScreen(onLost: () => void): () => void {
  const page = document.documentElement;
  const scrolled = scrollY;
  const onChange = () => {
    if (!document.fullscreenElement) onLost();
  };
  page.classList.add("has-presentation");
  page.requestFullscreen?.().catch(() => undefined);
  document.addEventListener("fullscreenchange", onChange);
  return () => {
    document.removeEventListener("fullscreenchange", onChange);
    page.classList.remove("has-presentation");
    if (document.fullscreenElement) document.exitFullscreen().catch(() => undefined);
    scrollTo({ top: scrolled, behavior: "instant" });
  };
}

const screenScale = () => Math.max(1, Math.min(innerWidth / SMALL_SCREEN.width, innerHeight / SMALL_SCREEN.height));

function useScreenScale(watching: boolean): number {
  const [scale, setScale] = useState(1);
  useLayoutEffect(() => {
    if (!watching) return;
    const measure = () => setScale(screenScale());
    measure();
    addEventListener("resize", measure);
    return () => removeEventListener("resize", measure);
  }, [watching]);
  return scale;
}

export function usePresenting(stage: RefObject<HTMLElement | null>): Presenting {
  const [on, setOn] = useState(false);
  const [size, setSize] = useState(storedSize);
  useLayoutEffect(() => {
    if (!on) return;
    const giveBack = takeScreen(() => setOn(false));
    // From the stage itself every key reaches its control. From the button, Space would press that again.
    stage.current?.focus({ preventScroll: true });
    return () => {
      giveBack();
      stage.current?.querySelector<HTMLElement>(".present")?.focus({ preventScroll: true });
    };
  }, [on, stage]);
  const resize = (by: 1 | -1) => {
    const next = SIZES[SIZES.indexOf(size) + by] ?? size;
    setSize(next);
    tryToStore("localStorage", storageKey(STORED_SIZE), next);
  };
  const scale = useScreenScale(on);
  const magnification = on ? scale * size : 1;
  return { on, size, magnification, resize, toggle: () => setOn(!on) };
}
