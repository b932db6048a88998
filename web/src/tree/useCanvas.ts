import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Camera } from "./camera";
import { Scene } from "./scene";

export interface Canvas {
  scene: Scene;
  camera: Camera;
}

/** Sets up a scene and its camera in an `svg` and the group inside it, once those are in the page. */
export function useCanvas() {
  const svg = useRef<SVGSVGElement>(null);
  const world = useRef<SVGGElement>(null);
  const [canvas, setCanvas] = useState<Canvas>();
  useLayoutEffect(() => {
    if (!svg.current || !world.current) return;
    const scene = new Scene(world.current);
    const camera = new Camera(svg.current, world.current);
    setCanvas({ scene, camera });
    return () => {
      scene.close();
      camera.close();
    };
  }, []);
  return { svg, world, scene: canvas?.scene, camera: canvas?.camera };
}
