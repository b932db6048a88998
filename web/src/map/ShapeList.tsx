// The map's shapes as SVG, for the screen and for a file.
import { round } from "../export/paper";
import type { Point } from "../tree/geometry";
import type { Curve } from "./curves";
import type { Ink, Shape } from "./shapes";

/** Gives the colour of an ink. */
type Palette = (ink: Ink) => string;

const ON_SCREEN: Palette = (ink) => `var(--${ink})`;

/** From the middle of the small letters down to their foot, as a part of the font's size. */
const BASELINE = 0.33;

const pair = ({ x, y }: Point) => `${round(x)},${round(y)}`;
const pathOf = ([start, ...rest]: Curve) => (start ? `M${pair(start)}C${rest.map(pair).join(" ")}` : "");

function drawShape(shape: Shape, key: number, palette: Palette) {
  const paint = (ink?: Ink) => (ink ? palette(ink) : "none");
  switch (shape.kind) {
    case "curve":
      return (
        <path
          key={key}
          d={pathOf(shape.curve)}
          fill="none"
          stroke={paint(shape.ink)}
          stroke-width={shape.thickness}
          stroke-dasharray={shape.dashes?.join(" ")}
          stroke-opacity={shape.opacity}
        />
      );
    case "polygon":
      return (
        <polygon
          key={key}
          points={shape.corners.map(pair).join(" ")}
          fill={paint(shape.fill)}
          fill-opacity={shape.opacity}
        />
      );
    case "box":
      return (
        <rect
          key={key}
          x={round(shape.box.x - shape.box.width / 2)}
          y={round(shape.box.y - shape.box.height / 2)}
          width={round(shape.box.width)}
          height={round(shape.box.height)}
          rx={shape.radius}
          fill={paint(shape.fill)}
          stroke={paint(shape.ink)}
          stroke-width={shape.thickness}
          stroke-dasharray={shape.dashes?.join(" ")}
        />
      );
    case "text":
      return (
        <text
          key={key}
          x={round(shape.at.x)}
          y={round(shape.at.y + BASELINE * shape.size)}
          font-size={shape.size}
          font-weight={shape.bold ? 700 : undefined}
          fill={paint(shape.ink)}
        >
          {/* SVG would drop a space at the start. */}
          {shape.text.replace(/^ /, "\u00a0")}
        </text>
      );
  }
}

export function ShapeList({ shapes, palette = ON_SCREEN }: { shapes: Shape[]; palette?: Palette }) {
  return <>{shapes.map((shape, key) => drawShape(shape, key, palette))}</>;
}
