import type { Signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { TreeNode } from "../engine/protocol";
import type { Lane } from "../session/player";
import { IconButton } from "../ui/Icon";
import { Camera } from "./camera";
import { layOut, type Placed, type Point } from "./layout";
import { prefersStillness, Scene, type Timing } from "./scene";

const HOLD_MS = 480;
const DEMAND_MS = 260;
const GLIDE_MS = 520;
const JUMP_MS = 280;
/** A larger tree cannot be moved at the screen's rate, and is redrawn at once. */
const MOST_ANIMATED = 400;
const ZOOM_STEP = 1.4;

interface TreeProps {
  lane: Lane;
  label: string;
  states: boolean;
  speed: number;
  selected?: string;
  /** The node under the pointer, here or in the text. */
  pointed: Signal<string | undefined>;
  /** Moves the selection. */
  onSelect(node?: TreeNode): void;
  /** A click, or Enter. */
  onPick(node: TreeNode): void;
  onFold(node: TreeNode): void;
  onEdge(below: TreeNode, at: Point): void;
}

function timingOf({ forward, frame }: Lane, speed: number): Timing {
  if (frame.nodes.length > MOST_ANIMATED || prefersStillness()) return { hold: 0, glide: 0 };
  if (!forward) return { hold: 0, glide: JUMP_MS / Math.max(1, speed) };
  return { hold: (HOLD_MS + (frame.leading.length > 0 ? DEMAND_MS : 0)) / speed, glide: GLIDE_MS / speed };
}

function neighbour(from: Placed, key: string): Placed | undefined {
  const siblings = from.parent?.children ?? [];
  const moves: Record<string, Placed | undefined> = {
    ArrowUp: from.parent,
    ArrowDown: from.children[0],
    ArrowLeft: siblings[siblings.indexOf(from) - 1],
    ArrowRight: siblings[siblings.indexOf(from) + 1],
  };
  return moves[key];
}

export function Tree({ lane, label, states, speed, selected, pointed, onSelect, onPick, onFold, onEdge }: TreeProps) {
  const svg = useRef<SVGSVGElement>(null);
  const world = useRef<SVGGElement>(null);
  const [view, setView] = useState<{ scene: Scene; camera: Camera }>();
  const layout = useMemo(() => layOut(lane.frame.nodes, states), [lane, states]);

  useLayoutEffect(() => {
    if (!svg.current || !world.current) return;
    const made = { scene: new Scene(world.current), camera: new Camera(svg.current, world.current) };
    setView(made);
    return () => {
      made.scene.close();
      made.camera.close();
    };
  }, []);

  useLayoutEffect(() => {
    const timing = timingOf(lane, speed);
    view?.scene.show(layout, lane.frame, timing);
    view?.scene.mark("choice", lane.choices?.map((choice) => choice.node) ?? []);
    view?.camera.track(layout.bounds, layout.byId.get(lane.frame.focus) ?? { x: 0, y: 0 }, timing);
  }, [view, layout]);

  useLayoutEffect(
    () => view?.scene.mark("selected", [layout.byId.get(selected ?? "")?.node.id]),
    [view, layout, selected],
  );
  useEffect(() => pointed.subscribe((id) => view?.scene.mark("pointed", [id])), [view, pointed]);

  const under = (event: Event, part: "node" | "edge") =>
    layout.byId.get((event.target as Element).closest(`[data-${part}]`)?.getAttribute(`data-${part}`) ?? "")?.node;

  const onClick = (event: MouseEvent) => {
    const [node, below] = [under(event, "node"), under(event, "edge")];
    if (node && event.altKey) onFold(node);
    else if (node) onPick(node);
    else if (below) onEdge(below, { x: event.clientX, y: event.clientY });
    else onSelect(undefined);
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const current = layout.byId.get(selected ?? "");
    // With nothing selected, the left and right arrows go on moving through time.
    const next = current ? neighbour(current, event.key) : event.key === "ArrowDown" ? layout.nodes[0] : undefined;
    if (next) {
      onSelect(next.node);
      view?.camera.visit(next);
    } else if (current && event.key === "Enter") onPick(current.node);
    else if (current && event.key === ".") onFold(current.node);
    else if (!current || !event.key.startsWith("Arrow")) return;
    event.preventDefault();
  };

  const camera = view?.camera;
  return (
    <>
      {/* biome-ignore lint/a11y/useAriaActivedescendantWithTabindex: SVG spells it in lower case */}
      <svg
        ref={svg}
        class={`tree ${camera?.following.value === false ? "held" : ""} ${lane.choices ? "choosing" : ""}`}
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: the drawing is the widget
        role="tree"
        tabindex={0}
        aria-label={label}
        aria-activedescendant={selected && layout.byId.has(selected) ? view?.scene.domId(selected) : undefined}
        onClick={onClick}
        onKeyDown={onKeyDown}
        onPointerOver={(event) => {
          pointed.value = under(event, "node")?.id;
        }}
        onPointerLeave={() => {
          pointed.value = undefined;
        }}
      >
        <g ref={world} />
      </svg>
      <div class="camera">
        <IconButton icon="minus" label="Zoom out" shortcut="-" onClick={() => camera?.zoomBy(1 / ZOOM_STEP)} />
        <IconButton icon="plus" label="Zoom in" shortcut="+" onClick={() => camera?.zoomBy(ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit" shortcut="0" onClick={() => camera?.fit()} />
        <IconButton
          icon="follow"
          label="Follow"
          shortcut="f"
          pressed={camera?.following.value}
          onClick={() => camera?.follow(!camera.following.value)}
        />
      </div>
    </>
  );
}
