// What a lane looks like, and how the stage gets there. The exports draw the same picture.
import { showsOverlines, type ViewSettings } from "../keep/snapshot";
import type { Lane } from "../session/player";
import { type Act, carry, jumpTo, rewrite } from "../tree/acts";
import { type Detail, type Picture, pictureBefore, pictureOf } from "../tree/picture";

export function detailOf(view: ViewSettings): Detail {
  return { states: view.states ?? false, indices: view.indices ?? true, overlines: showsOverlines(view) ?? false };
}

export function pictureOfLane({ frame, held }: Lane, detail: Detail): Picture {
  const before = held && pictureBefore(frame, detail);
  return before ?? pictureOf(frame, detail);
}

/** What the stage showed until now. */
interface Shown {
  lane?: Lane;
  picture?: Picture;
}

/** The acts that lead to a lane's picture. */
export function actsTo(lane: Lane, picture: Picture, shown: Shown, speed: number): Act[] {
  const { frame } = lane;
  if (lane.held) return jumpTo(picture, speed, "left");
  if (frame.happened.kind !== "rewrite") return jumpTo(picture, speed);
  const released = shown.lane?.held && shown.lane.run === lane.run && shown.lane.frame.event === frame.event;
  if (released && shown.picture) return carry(shown.picture, picture, speed);
  const stepped = lane.forward && lane !== shown.lane;
  const before = stepped ? pictureBefore(frame, picture.detail) : undefined;
  return before ? rewrite(shown.picture, before, picture, speed) : jumpTo(picture, speed, "right");
}
