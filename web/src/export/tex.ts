// Writes a user's text so that plain pdfLaTeX prints it, and reads none of it as a command.
//
// All is set in the typewriter font, where a character takes one *cell*. Letters and digits stand for
// themselves, and other ASCII is asked for by its code, so `a_b` becomes `a{\symbol{95}}b`. Greek letters and
// the usual signs of mathematics come from math mode. Any other character is printed as its code point, such
// as `<U+4E2D>`, since TeX would stop at it.
import { splitAtCode } from "../ui/Prose";

/** How TeX is asked for one character, and about how many cells it takes. */
interface Glyph {
  tex: string;
  cells: number;
}

/** These mean nothing to TeX, and need no package. */
const HARMLESS = /[A-Za-z0-9()+*/.:=À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/;
const PRINTABLE_ASCII = /[!-~]/;

/** Reads a list in which each character is followed by the name of its command in math mode. */
function mathGlyphs(cells: number, list: string): [string, Glyph][] {
  const entries = list.trim().split(/\s+/);
  return entries.map((entry) => [entry.charAt(0), { tex: `\\ensuremath{\\${entry.slice(1)}}`, cells }]);
}

const GREEK = `
  αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi
  ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega
  ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega`;
const SIGNS = `
  ¬neg ∧wedge ∨vee ⊥bot ⊤top ∀forall ∃exists ⊢vdash ≠neq ≤leq ≥geq ≡equiv ≈approx ∼sim ≺prec ≻succ
  ∅emptyset ∈in ∉notin ∪cup ∩cap ⊂subset ⊆subseteq ⊃supset ⊇supseteq ⊎uplus ⊔sqcup ⊓sqcap ⊑sqsubseteq
  ×times ÷div ±pm ·cdot ⋅cdot ∘circ •bullet ⋆star ⊕oplus ⊗otimes ⟨langle ⟩rangle ↑uparrow ↓downarrow ⋮vdots`;
const WIDE_SIGNS = "→to ←leftarrow ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ↦mapsto ∞infty";

const GLYPHS = new Map<string, Glyph>([
  [" ", { tex: "\\ ", cells: 1 }],
  ["…", { tex: "\\ldots{}", cells: 3 }],
  ...mathGlyphs(1.3, GREEK),
  ...mathGlyphs(1.5, SIGNS),
  ...mathGlyphs(2, WIDE_SIGNS),
]);

function glyphOf(char: string): Glyph {
  const known = GLYPHS.get(char);
  if (known) return known;
  if (HARMLESS.test(char)) return { tex: char, cells: 1 };
  const code = char.codePointAt(0) ?? 0;
  // The font has each ASCII character at its own code. The braces prevent ligatures.
  if (PRINTABLE_ASCII.test(char)) return { tex: `{\\symbol{${code}}}`, cells: 1 };
  const name = `<U+${code.toString(16).toUpperCase()}>`;
  return { tex: name, cells: name.length };
}

/** Sets a text in typewriter type. */
export function texCode(text: string): string {
  const glyphs = [...text].map((char) => glyphOf(char).tex);
  return `\\texttt{${glyphs.join("")}}`;
}

/**
 * Sets a text in a drawing, whose layout has given it a cell for each character, and `spareCells` more. If it
 * is wider in TeX it is shrunk, and so covers no neighbour. TikZ loads the package that has `\scalebox`.
 */
export function texFitted(text: string, spareCells = 0): string {
  const chars = [...text];
  const room = chars.length + spareCells;
  const needed = chars.reduce((cells, char) => cells + glyphOf(char).cells, 0);
  if (needed <= room) return texCode(text);
  return `\\scalebox{${(room / needed).toFixed(2)}}{${texCode(text)}}`;
}

/** Where a line may end besides at a space. TeX takes a place with a penalty only if there is no better one. */
const BREAKS = new Map([
  [" ", ""],
  ["(", "\\allowbreak{}"],
  [",", "\\allowbreak{}"],
  [".", "\\penalty50{}"],
  ["-", "\\penalty50{}"],
]);
const LAST_RESORT = "\\penalty200{}";
/** The narrowest column of a derivation has room for this many cells. */
const LONGEST_UNBROKEN = 8;

/** Sets a text in typewriter type, in as many lines as its column needs. Even a long number is broken. */
export function texWrapped(text: string): string {
  let tex = "";
  let unbroken = 0;
  for (const char of text) {
    const glyph = glyphOf(char);
    if (unbroken + glyph.cells > LONGEST_UNBROKEN) {
      tex += LAST_RESORT;
      unbroken = 0;
    }
    tex += glyph.tex + (BREAKS.get(char) ?? "");
    unbroken = BREAKS.has(char) ? 0 : unbroken + glyph.cells;
  }
  return `\\texttt{${tex}}`;
}

/** Sets one of the engine's sentences, in which code stands between backticks. */
export function texProse(text: string): string {
  const plain = (words: string) => words.replace(/[^A-Za-z0-9 ,.:()-]/gu, (char) => texCode(char));
  const parts = splitAtCode(text).map(({ text, isCode }) => (isCode ? texWrapped(text) : plain(text)));
  return parts.join("");
}
