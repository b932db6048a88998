// Popovers for the browsers that have none.
import "@oddbird/popover-polyfill";

/**
 * A real popover lies above the page and is placed relative to the window. The polyfill's is a fixed
 * element, which those browsers place relative to the nearest query container, such as the stage. So it is
 * moved by the difference between where its style puts it and where it is.
 */
function placeInWindow(popover: HTMLElement): void {
  popover.style.translate = "";
  const wanted = getComputedStyle(popover);
  const actual = popover.getBoundingClientRect();
  const across = Number.parseFloat(wanted.left) - actual.left;
  const down = Number.parseFloat(wanted.top) - actual.top;
  popover.style.translate = `${across}px ${down}px`;
}

function placeIfOpened({ target }: Event): void {
  if (target instanceof HTMLElement && target.matches(".popover:popover-open")) placeInWindow(target);
}

// The event does not bubble.
document.addEventListener("toggle", placeIfOpened, { capture: true });
