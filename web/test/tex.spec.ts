// The TeX that the exports write. These tests need no browser.
import { expect, test } from "@playwright/test";
import type { DerivationLine } from "../src/engine/protocol";
import { derivationAsLatex } from "../src/export/derivation";
import { texCode, texFitted, texProse, texWrapped } from "../src/export/tex";
import { shapesAsTikz } from "../src/map/tikz";

test("a sign of mathematics is printed, and a character that TeX lacks gives its code", () => {
  expect(texCode("¬α ß中😀")).toBe("\\texttt{\\ensuremath{\\neg}\\ensuremath{\\alpha}\\ ß<U+4E2D><U+1F600>}");
  expect(texProse("50% of `a_b`")).toBe("50\\texttt{{\\symbol{37}}} of \\texttt{a{\\symbol{95}}b}");
});

test("a label is shrunk only if it is wider in TeX than its node", () => {
  expect(texFitted("cons")).toBe(texCode("cons"));
  expect(texFitted("α", 1)).toBe(texCode("α"));
  expect(texFitted("中", 1)).toBe("\\scalebox{0.25}{\\texttt{<U+4E2D>}}");
});

test("a long number can be broken over lines", () => {
  expect(texWrapped("12345678901234567890")).toBe("\\texttt{12345678\\penalty200{}90123456\\penalty200{}7890}");
});

test("a position that would overflow the page is given by its depth", () => {
  const position = Array(600).fill(2).join(".");
  const line = { kind: "rewrite", depth: 0, rule: "1", position, term: "nil" } as DerivationLine;
  expect(derivationAsLatex({ strategy: "lazy", complete: true, lines: [line] })).toContain("\\texttt{depth\\ 600}");
});

test("no space comes before a picture", () => {
  const [before = ""] = shapesAsTikz([], { x: 0, y: 0, width: 1, height: 1 }).split("\\begin{tikzpicture}");
  const lines = before.trim().split("\n");
  expect(lines.length).toBeGreaterThan(1);
  expect(lines.filter((line) => !line.includes("%"))).toEqual([]);
});
