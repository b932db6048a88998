import { useLayoutEffect } from "preact/hooks";
import type { TreeNode } from "../engine/protocol";
import { jumpTo } from "./acts";
import { stillPicture } from "./picture";
import { useCanvas } from "./useCanvas";

const PLAIN = { states: false, indices: false, overlines: false };

/** A term by itself, outside any run. It fills the nearest positioned ancestor, and can be panned and zoomed. */
export function StillTree({ nodes, label }: { nodes: TreeNode[]; label: string }) {
  const { svg, world, scene, camera } = useCanvas();
  useLayoutEffect(() => {
    const acts = jumpTo(stillPicture(nodes, PLAIN), 1);
    camera?.follow(true);
    scene?.play(acts, ({ picture, glide }) => camera?.track(picture, glide));
  }, [scene, camera, nodes]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: the drawing is the widget
    <svg ref={svg} class="tree still" role="tree" aria-label={label}>
      <g ref={world} />
    </svg>
  );
}
