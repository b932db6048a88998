// The derivation as text, JSON and LaTeX. Each indents a condition's steps under the rule that needs it.
import type { DerivationLine, StrategyId } from "../engine/protocol";
import type { Run } from "../engine/run";
import { briefPosition } from "../ui/Prose";
import { texProse, texWrapped } from "./tex";

const MOST_REWRITES = 10_000;
/** The engine is asked for this many rewrites at a time. */
const PAGE = 200;
/** Deeper conditions are indented no further, so that a line still fits on a page. */
const DEEPEST_INDENT = 8;

interface Derivation {
  strategy: StrategyId | "by hand";
  /** The lines reach the end of the run. */
  complete: boolean;
  lines: DerivationLine[];
}

export async function readDerivation(run: Run): Promise<Derivation> {
  const lines: DerivationLine[] = [];
  let next = 0;
  while (next <= MOST_REWRITES) {
    const page = await run.ask("lines", { from: next, count: Math.min(PAGE, MOST_REWRITES + 1 - next) });
    const last = page.at(-1);
    if (!last) break;
    lines.push(...page);
    next = last.rewrite + 1;
  }
  // The frame of the last rewrite says whether the run ends there. Its tree is not needed.
  const { outcome } = await run.seek({ to: "rewrite", index: next - 1 }, { nodes: 1 });
  const strategy = run.job.by_hand ? "by hand" : run.job.strategy;
  return { strategy, complete: outcome?.stop === "done", lines };
}

/** The engine cuts a very long term off at its end. Its excerpt then shows what changed. */
const termOf = ({ term, excerpt }: DerivationLine) => (term.endsWith("…") ? excerpt : term);

/** A condition's opening and verdict stand one level in from its rule's step, and its own steps two. */
function indentOf({ kind, depth }: DerivationLine): number {
  const levels = 2 * Math.min(depth, DEEPEST_INDENT);
  return kind === "rewrite" || kind === "start" ? levels : levels - 1;
}

function lineAsText(line: DerivationLine): string {
  const indent = "  ".repeat(indentOf(line));
  if (line.kind === "start") return `  ${termOf(line)}`;
  if (line.kind === "rewrite") return `${indent}→ ${termOf(line)}   [rule ${line.rule} at ${line.position}]`;
  return indent + line.text;
}

export function derivationAsText({ lines, complete }: Derivation): string {
  const texts = lines.map(lineAsText);
  if (!complete) texts.push("→ …");
  return `${texts.join("\n")}\n`;
}

/** A rule's attempt at a condition, with the steps made in it and the conditions that those needed. */
interface Attempt {
  rule: string;
  position: string;
  /** The condition's term as it began. */
  term: string;
  /** How many entries of `trace` come before it. */
  after: number;
  /** Absent if the lines end before the condition is decided. */
  holds?: boolean;
  steps: (Attempt | { rule: string; position: string; term: string })[];
}

/** Nests the lines of conditions. The two sides of `l = r` are two lines, and one attempt. */
function attemptsOf(lines: DerivationLine[]): Attempt[] {
  const outermost: Attempt[] = [];
  // The attempts that are not yet decided. That of a line at depth d is at d - 1.
  const open: (Attempt | undefined)[] = [];
  for (const { kind, depth, rule, position, term, rewrite } of lines) {
    const current = open[depth - 1];
    if (kind === "rewrite") current?.steps.push({ rule, position, term });
    if (kind === "condition" && !current) {
      const attempt = { rule, position, term, after: rewrite, holds: undefined, steps: [] };
      const siblings = open[depth - 2]?.steps ?? outermost;
      siblings.push(attempt);
      open[depth - 1] = attempt;
    }
    if (kind === "holds" || kind === "fails") {
      if (current) current.holds = kind === "holds";
      open.length = Math.min(open.length, depth - 1);
    }
    // The verdicts on what was open may be among the lines that are left out.
    if (kind === "omitted") open.length = 0;
  }
  return outermost;
}

/** JSON.stringify recurses, so attempts that nest deeper than this are only in `trace`. */
const DEEPEST_NESTING = 100;

export function derivationAsJson({ strategy, complete, lines }: Derivation): string {
  const rewrites = lines.filter(({ kind }) => kind === "rewrite");
  const trace = rewrites.map(({ rule, position, term, depth }) => ({ rule, position, term, depth }));
  const attempts = attemptsOf(lines.filter(({ depth }) => depth > 0 && depth <= DEEPEST_NESTING));
  const conditions = attempts.length > 0 ? attempts : undefined;
  return `${JSON.stringify({ term: lines[0]?.term, strategy, complete, trace, conditions }, null, 2)}\n`;
}

/** TeX cannot break a page inside a row, and a longer position would make its row most of a page high. */
const LONGEST_LATEX_POSITION = 200;
const LATEX_INDENT_EM = 0.75;
const ARROW = "$\\longrightarrow$";

const row = (...cells: string[]) => `${cells.join(" & ")} \\\\`;

function lineAsLatex(line: DerivationLine): string {
  const indent = line.depth > 0 ? `\\leftskip=${indentOf(line) * LATEX_INDENT_EM}em ` : "";
  if (line.text) return row("", `${indent}\\small ${texProse(line.text)}`, "", "");
  const term = texWrapped(termOf(line));
  if (line.kind === "start") return row("", term, "", "");
  const rule = texWrapped(line.rule);
  const position = texWrapped(briefPosition(line.position, LONGEST_LATEX_POSITION));
  // Inside a condition, the arrow is indented with its term.
  if (line.depth > 0) return row("", `${indent}${ARROW} ${term}`, rule, position);
  return row(ARROW, term, rule, position);
}

/**
 * The widths for the arrow, the term, the rule and the position, which together fill the line. With a column
 * that took its width from its contents, the table would need a second run of LaTeX.
 */
const COLUMN_WIDTHS = [
  "1.7em",
  "\\dimexpr0.74\\linewidth-1.8em-6\\tabcolsep\\relax",
  "0.14\\linewidth",
  "0.12\\linewidth",
];

export function derivationAsLatex({ lines, complete }: Derivation): string {
  const columns = COLUMN_WIDTHS.map((width) => `>{\\raggedright\\arraybackslash}p{${width}}`);
  const rows = lines.map(lineAsLatex);
  if (!complete) rows.push(row(ARROW, "\\ldots", "", ""));
  return [
    "\\documentclass{article}",
    "\\usepackage{array, longtable}",
    "\\usepackage[margin=2cm]{geometry}",
    "\\begin{document}",
    "% The steps of a condition are indented under the rule that needs it.",
    `\\begin{longtable}{@{}${columns.join(" ")}@{}}`,
    `${row("", "Term", "Rule", "Position")} \\hline \\endhead`,
    ...rows,
    "\\end{longtable}",
    "\\end{document}\n",
  ].join("\n");
}
