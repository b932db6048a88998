// Movement in time.

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** Starts slowly and ends slowly: the cubic easing of a share of the time. */
const ease = (t: number) => (t < 0.5 ? 4 * t ** 3 : 1 - (2 - 2 * t) ** 3 / 2);

/**
 * Calls `draw` at once and then at each of the screen's frames, with how far the movement has come,
 * from 0 to exactly 1. It gives the way to cancel.
 */
export function animate(milliseconds: number, draw: (t: number) => void): () => void {
  const begin = performance.now();
  let request = 0;
  const tick = () => {
    const elapsed = milliseconds === 0 ? 1 : Math.min(1, (performance.now() - begin) / milliseconds);
    draw(ease(elapsed));
    if (elapsed < 1) request = requestAnimationFrame(tick);
  };
  tick();
  return () => cancelAnimationFrame(request);
}
