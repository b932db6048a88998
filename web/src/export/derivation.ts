// The derivation as text, JSON and LaTeX. Each indents a condition's steps under the rule that needs it.
import type { DerivationLine, StrategyId } from "../engine/protocol";
import type { Run } from "../engine/run";
import { texCode, texProse } from "./tex";

const MOST_REWRITES = 10_000;
const PAGE = 200;
/** Deeper conditions are indented no further, so that a line still fits on a page. */
const DEEPEST_INDENT = 8;

export interface Derivation {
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
  const { outcome } = await run.seek({ to: "rewrite", index: next - 1 }, { nodes: 1 });
  return { strategy: run.job.by_hand ? "by hand" : run.job.strategy, complete: outcome?.stop === "done", lines };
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
  const open: (Attempt | undefined)[] = [];
  for (const { kind, depth, rule, position, term, rewrite } of lines) {
    const current = open[depth - 1];
    if (kind === "rewrite") current?.steps.push({ rule, position, term });
    if (kind === "condition" && !current) {
      const attempt = { rule, position, term, after: rewrite, holds: undefined, steps: [] };
      (open[depth - 2]?.steps ?? outermost).push(attempt);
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

function lineAsLatex(line: DerivationLine): string {
  const indent = line.depth > 0 ? `\\leftskip=${indentOf(line) * 0.75}em ` : "";
  if (line.text) return ` & ${indent}\\small ${texProse(line.text)} & & \\\\`;
  const term = texCode(termOf(line), true);
  const position = texCode(line.position.replaceAll(".", ". "), true).replaceAll("\\ ", "");
  const source = `${texCode(line.rule)} & ${position} \\\\`;
  if (line.depth > 0) return ` & ${indent}$\\longrightarrow$ ${term} & ${source}`;
  return `${line.kind === "start" ? "" : "$\\longrightarrow$"} & ${term} & ${source}`;
}

export function derivationAsLatex({ lines, complete }: Derivation): string {
  const column = (share: number) => `>{\\raggedright\\arraybackslash}p{${share}\\linewidth}`;
  return [
    "\\documentclass{article}",
    "\\usepackage{array, longtable}",
    "\\begin{document}",
    "% The steps of a condition are indented under the rule that needs it.",
    `\\begin{longtable}{l ${column(0.6)} l ${column(0.12)}}`,
    " & Term & Rule & Position \\\\ \\hline \\endhead",
    ...lines.map(lineAsLatex),
    ...(complete ? [] : ["$\\longrightarrow$ & \\ldots & & \\\\"]),
    "\\end{longtable}",
    "\\end{document}\n",
  ].join("\n");
}
