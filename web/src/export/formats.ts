// The files that the File menu offers. The code that writes one is fetched when it is asked for.
import type { ViewSettings } from "../keep/snapshot";
import type { Lane } from "../session/player";
import { detailOf, pictureOfLane } from "../stage/pictures";
import type { Figure } from "./figure";

export interface Format {
  title: string;
  file: string;
  write(lane: Lane, view: ViewSettings): Promise<BlobPart>;
}

function tree(name: string, extension: string, draw: (figure: Figure) => Promise<BlobPart>): Format {
  const write = (lane: Lane, view: ViewSettings) =>
    draw({ picture: pictureOfLane(lane, detailOf(view)), rule: lane.frame.rule });
  return { title: `Tree as ${name}`, file: `tree.${extension}`, write };
}

type Writer = "derivationAsText" | "derivationAsJson" | "derivationAsLatex";

function derivation(name: string, extension: string, writer: Writer): Format {
  const write = async ({ run }: Lane) => {
    const writers = await import("./derivation");
    const steps = await writers.readDerivation(run);
    return writers[writer](steps);
  };
  return { title: `Derivation as ${name}`, file: `derivation.${extension}`, write };
}

export const FORMATS = [
  tree("SVG", "svg", async (figure) => (await import("./picture")).figureAsSvg(figure)),
  tree("PNG", "png", async (figure) => (await import("./picture")).figureAsPng(figure)),
  tree("TikZ", "tex", async (figure) => (await import("./tikz")).figureAsTikz(figure)),
  derivation("text", "txt", "derivationAsText"),
  derivation("JSON", "json", "derivationAsJson"),
  derivation("LaTeX", "tex", "derivationAsLatex"),
];
