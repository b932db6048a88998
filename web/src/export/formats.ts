import { showsOverlines, type ViewSettings } from "../keep/snapshot";
import type { Lane } from "../session/player";
import { type Layout, layOut } from "../tree/layout";
import { type Derivation, derivationAsJson, derivationAsLatex, derivationAsText, readDerivation } from "./derivation";
import { treeAsPng, treeAsSvg } from "./picture";
import { treeAsTikz } from "./tikz";

export interface Format {
  title: string;
  file: string;
  write(lane: Lane, view: ViewSettings): Promise<BlobPart>;
}

function tree(name: string, extension: string, draw: (layout: Layout) => BlobPart | Promise<BlobPart>): Format {
  const write = async ({ frame }: Lane, view: ViewSettings) => {
    const nodes = showsOverlines(view) ? frame.nodes : frame.nodes.map((node) => ({ ...node, overlined: false }));
    return draw(layOut(nodes, view.states ?? false));
  };
  return { title: `Tree as ${name}`, file: `tree.${extension}`, write };
}

function derivation(name: string, extension: string, spell: (derivation: Derivation) => string): Format {
  return {
    title: `Derivation as ${name}`,
    file: `derivation.${extension}`,
    write: ({ run }) => readDerivation(run).then(spell),
  };
}

export const FORMATS = [
  tree("SVG", "svg", treeAsSvg),
  tree("PNG", "png", treeAsPng),
  tree("TikZ", "tex", treeAsTikz),
  derivation("text", "txt", derivationAsText),
  derivation("JSON", "json", derivationAsJson),
  derivation("LaTeX", "tex", derivationAsLatex),
];
