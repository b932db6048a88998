// How a move is told, as a list of acts. In each, the scene glides to a picture and then rests.
//
// A step forward over a rewrite has three acts:
//   1. The term is as it was before, and the rule's left side comes down onto the redex.
//   2. The variables' subterms take their colours and their names.
//   3. Those subterms are carried to their places in the right side. Copies split off their
//      originals, the right side's own symbols grow out of the redex, and what is dropped falls.
// Any other move has one act.
import { prefersStillness } from "./motion";
import { emptyOverlay } from "./overlay";
import type { Picture } from "./picture";

const APPROACH_MS = 240;
const LAY_MS = 420;
const BIND_MS = 400;
const CARRY_MS = 640;
const JUMP_MS = 280;
/** How long all the acts of a rewrite take at speed 1, at most. */
export const REWRITE_MS = APPROACH_MS + LAY_MS + BIND_MS + CARRY_MS;

/** A larger tree cannot be moved at the screen's rate, and is redrawn at once. */
const MOST_ANIMATED = 400;

export interface Act {
  picture: Picture;
  /** How long the nodes take to reach their places, and how long they then stay, in milliseconds. */
  glide: number;
  rest: number;
  /** The side of the rule that the act is about. */
  side?: "left" | "right";
  /** A picture whose rule comes down onto the tree while the act rests. */
  laying?: Picture;
  /** The act carries out the rewrite whose left side is in this picture. */
  rewriting?: Picture;
}

export const isAnimated = (nodes: number) => nodes <= MOST_ANIMATED && !prefersStillness();

/** Goes straight to a picture. */
export function jumpTo(picture: Picture, speed: number, side?: Act["side"]): Act[] {
  const glide = isAnimated(picture.layout.nodes.length) ? JUMP_MS / Math.max(1, speed) : 0;
  return [{ picture, glide, rest: 0, side }];
}

/** The last act of a rewrite alone, for when the picture before it is in view already. */
export function carry(before: Picture, after: Picture, speed: number): Act[] {
  if (!isAnimated(after.layout.nodes.length)) return jumpTo(after, speed, "right");
  return [{ picture: after, glide: CARRY_MS / speed, rest: 0, side: "right", rewriting: before }];
}

function haveSameNodes(a: Picture, b: Picture): boolean {
  const { nodes } = a.layout;
  return nodes.length === b.layout.nodes.length && nodes.every(({ key }) => b.layout.byKey.has(key));
}

/** All the acts of a rewrite. `shown` differs from `before` where a condition has begun or ended since. */
export function rewrite(shown: Picture | undefined, before: Picture, after: Picture, speed: number): Act[] {
  if (!isAnimated(after.layout.nodes.length)) return jumpTo(after, speed, "right");
  const bare = { ...before, overlay: emptyOverlay() };
  const approach = shown && haveSameNodes(shown, before) ? 0 : APPROACH_MS;
  return [
    { picture: bare, glide: approach / speed, rest: LAY_MS / speed, side: "left", laying: before },
    { picture: before, glide: 0, rest: BIND_MS / speed, side: "left" },
    ...carry(before, after, speed),
  ];
}
