import type { Signal } from "@preact/signals";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { IconButton } from "../ui/Icon";
import type { Act } from "./acts";
import type { Camera } from "./camera";
import type { Point } from "./geometry";
import type { Layout, Placed } from "./layout";
import type { Picture } from "./picture";
import { useCanvas } from "./useCanvas";

const ZOOM_STEP = 1.4;

interface TreeProps {
  /** The picture in which the move ends. */
  picture: Picture;
  /** The acts that lead to it from the picture that was shown until now. */
  actsFrom(shown?: Picture): Act[];
  label: string;
  magnification: number;
  /** The keys of the nodes at which the user may rewrite, in a run by hand. */
  choices?: string[];
  selected?: Placed;
  /** The key of the node under the pointer, here or in the text. */
  pointed: Signal<string | undefined>;
  onAct(act: Act): void;
  /** Moves the selection. */
  onSelect(placed?: Placed): void;
  /** A click, or Enter. */
  onPick(placed: Placed): void;
  onFold(placed: Placed): void;
  onEdge(below: Placed, at: Point): void;
}

/** Where an arrow key leads. The roots of the term and of its insets count as siblings. */
function neighbour(layout: Layout, from: Placed, key: string): Placed | undefined {
  const siblings = from.parent?.children ?? layout.nodes.filter(({ parent }) => !parent);
  const place = siblings.indexOf(from);
  const moves: Record<string, Placed | undefined> = {
    ArrowUp: from.parent,
    ArrowDown: from.children[0],
    ArrowLeft: siblings[place - 1],
    ArrowRight: siblings[place + 1],
  };
  return moves[key];
}

/** The node that an event happened on, or the node below the edge that it happened on. */
function targetOf(layout: Layout, { target }: Event, part: "node" | "edge"): Placed | undefined {
  if (!(target instanceof Element)) return undefined;
  const key = target.closest(`[data-${part}]`)?.getAttribute(`data-${part}`);
  return layout.byKey.get(key ?? "");
}

/** The animated picture of a run, which the user can point at, click and walk through by keys. */
export function Tree(props: TreeProps) {
  const { picture, choices, selected, pointed, magnification, onSelect, onPick, onFold } = props;
  const { layout } = picture;
  const { svg, world, scene, camera } = useCanvas();

  useLayoutEffect(() => camera?.magnify(magnification), [camera, magnification]);
  useLayoutEffect(() => {
    scene?.play(props.actsFrom(scene.shown), (act) => {
      camera?.track(act.laying ?? act.picture, act.glide || act.rest / 2);
      props.onAct(act);
    });
    scene?.mark("choice", choices ?? []);
  }, [scene, picture]);
  useLayoutEffect(() => {
    scene?.mark("selected", [selected?.key]);
    camera?.attend(selected);
  }, [scene, selected]);
  useEffect(() => pointed.subscribe((key) => scene?.mark("pointed", [key])), [scene, pointed]);

  const onClick = (event: MouseEvent) => {
    const node = targetOf(layout, event, "node");
    const below = targetOf(layout, event, "edge");
    if (node && event.altKey) onFold(node);
    else if (node) onPick(node);
    else if (below) props.onEdge(below, { x: event.clientX, y: event.clientY });
    else onSelect(undefined);
  };

  const walkTo = (next?: Placed) => {
    if (!next) return;
    onSelect(next);
    camera?.visit(next);
  };

  /** With nothing selected, the left and right arrows go on moving through time. */
  const actionOf = (key: string): (() => void) | undefined => {
    if (!selected) return key === "ArrowDown" ? () => walkTo(layout.nodes[0]) : undefined;
    if (key === "Enter") return () => onPick(selected);
    if (key === ".") return () => onFold(selected);
    return key.startsWith("Arrow") ? () => walkTo(neighbour(layout, selected, key)) : undefined;
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const action = actionOf(event.key);
    if (!action) return;
    event.preventDefault();
    action();
  };

  const classes = ["tree"];
  if (camera?.following.value === false) classes.push("held");
  if (choices) classes.push("choosing");
  if (picture.detail.overlines) classes.push("scholarly");
  return (
    <>
      {/* biome-ignore lint/a11y/useAriaActivedescendantWithTabindex: SVG spells it in lower case */}
      <svg
        ref={svg}
        class={classes.join(" ")}
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: the drawing is the widget
        role="tree"
        tabindex={0}
        aria-label={props.label}
        aria-activedescendant={selected && scene?.domId(selected.key)}
        onClick={onClick}
        onKeyDown={onKeyDown}
        onPointerOver={(event) => {
          pointed.value = targetOf(layout, event, "node")?.key;
        }}
        onPointerLeave={() => {
          pointed.value = undefined;
        }}
      >
        <g ref={world} />
      </svg>
      {camera && <CameraButtons camera={camera} />}
    </>
  );
}

function CameraButtons({ camera }: { camera: Camera }) {
  const following = camera.following.value;
  return (
    <div class="camera">
      <IconButton icon="minus" label="Zoom out" shortcut="-" onClick={() => camera.zoomBy(1 / ZOOM_STEP)} />
      <IconButton icon="plus" label="Zoom in" shortcut="+" onClick={() => camera.zoomBy(ZOOM_STEP)} />
      <IconButton icon="fit" label="Fit" shortcut="0" onClick={() => camera.fit()} />
      <IconButton
        icon="follow"
        label="Follow"
        shortcut="f"
        pressed={following}
        onClick={() => camera.follow(!following)}
      />
    </div>
  );
}
