import type { DerivationRow, StrategyId } from "../engine/protocol";
import type { Run } from "../engine/run";
import { texCode } from "./tex";

const MOST_REWRITES = 10_000;
const PAGE = 200;

export interface Derivation {
  strategy: StrategyId | "by hand";
  /** The rows reach the end of the run. */
  complete: boolean;
  rows: DerivationRow[];
}

export async function readDerivation(run: Run): Promise<Derivation> {
  const rows: DerivationRow[] = [];
  while (rows.length <= MOST_REWRITES) {
    const page = await run.ask("derivation", {
      from: rows.length,
      count: Math.min(PAGE, MOST_REWRITES + 1 - rows.length),
    });
    if (page.length === 0) break;
    rows.push(...page);
  }
  const { outcome } = await run.seek({ to: "rewrite", index: rows.length - 1 }, { nodes: 1 });
  return { strategy: run.job.by_hand ? "by hand" : run.job.strategy, complete: outcome?.stop === "done", rows };
}

export function derivationAsText({ rows, complete }: Derivation): string {
  const line = ({ rewrite, rule, position, term, depth }: DerivationRow) =>
    rewrite === 0 ? `  ${term}` : `${"  ".repeat(depth)}→ ${term}   [rule ${rule} at ${position}]`;
  return `${rows.map(line).join("\n")}\n${complete ? "" : "→ …\n"}`;
}

export function derivationAsJson({ strategy, complete, rows: [start, ...rewrites] }: Derivation): string {
  const trace = rewrites.map(({ rule, position, term, depth }) => ({ rule, position, term, depth }));
  return `${JSON.stringify({ term: start?.term, strategy, complete, trace }, null, 2)}\n`;
}

export function derivationAsLatex({ rows, complete }: Derivation): string {
  const line = ({ rewrite, rule, position, term, depth }: DerivationRow) => {
    const arrow = rewrite === 0 ? "" : `$\\longrightarrow${depth > 0 ? "_{c}" : ""}$`;
    return `${arrow} & ${texCode(term, true)} & ${texCode(rule)} & ${texCode(position.replaceAll(".", ". "), true).replaceAll("\\ ", "")} \\\\`;
  };
  const column = (share: number) => `>{\\raggedright\\arraybackslash}p{${share}\\linewidth}`;
  return [
    "\\documentclass{article}",
    "\\usepackage{array, longtable}",
    "\\begin{document}",
    "% An arrow marked c is a rewrite inside a condition.",
    `\\begin{longtable}{l ${column(0.6)} l ${column(0.12)}}`,
    " & Term & Rule & Position \\\\ \\hline \\endhead",
    ...rows.map(line),
    ...(complete ? [] : ["$\\longrightarrow$ & \\ldots & & \\\\"]),
    "\\end{longtable}",
    "\\end{document}\n",
  ].join("\n");
}
