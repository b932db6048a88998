const SPELLED: Record<string, string> = {
  "…": "\\ldots{}",
  "⋮": "\\ensuremath{\\vdots}",
  "→": "\\ensuremath{\\to}",
  "|": "\\symbol{124}",
  " ": "\\ ",
};

function texCharacter(char: string): string {
  const code = char.codePointAt(0) ?? 0;
  if (/[A-Za-z0-9()+*/.:=À-ÏÑ-ÖØ-Ýà-ïñ-öø-ý]/.test(char)) return char;
  // In a typewriter font, each ASCII character stands at its own code, and braces prevent ligatures.
  return SPELLED[char] ?? (code > 32 && code < 127 ? `{\\symbol{${code}}}` : `<U+${code.toString(16).toUpperCase()}>`);
}

/** Sets any text in typewriter type, so that none of it is read as a command. */
export function texCode(text: string, breakable = false): string {
  const breakAfter = (char: string) => (breakable && "(), ".includes(char) ? "\\allowbreak{}" : "");
  return `\\texttt{${[...text].map((char) => texCharacter(char) + breakAfter(char)).join("")}}`;
}

/** Sets one of the engine's sentences, in which code stands between backticks. */
export function texProse(text: string): string {
  const plain = (words: string) => words.replace(/[^A-Za-z0-9 ,.:()-]/gu, (char) => texCode(char));
  const parts = text.split("`").map((part, index) => (index % 2 === 1 ? texCode(part, true) : plain(part)));
  return parts.join("");
}
