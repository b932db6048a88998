import { useEffect, useState } from "preact/hooks";
import { asEngineError, sideEngine } from "../engine/client";
import type { Job, Outcome, StrategyId } from "../engine/protocol";
import { strategies } from "../engine/strategies";
import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { brief, counted, formatCount, Prose, sentence } from "../ui/Prose";

/** The bounds of the limit on rewrites, which is raised step by step. */
const FIRST_LIMIT = 1000;
const LAST_LIMIT = 10_000_000;
/** The limit is raised no further once a run has taken this long. "Run for longer" makes it ten times as long. */
const FIRST_PATIENCE_MS = 25;
const LONGEST_RESULT = 120;
/** A longer result is written out only for the first strategy that gives it. */
const LONGEST_REPEATED = 30;

/** An outcome, or why the strategy refused the job, or nothing while its turn has not come. */
type Cell = Outcome | string | undefined;

const outcomeOf = (cell: Cell) => (typeof cell === "object" ? cell : undefined);

function resultOf(cell: Cell): string | undefined {
  const outcome = outcomeOf(cell);
  return outcome?.stop === "done" ? outcome.result : undefined;
}

function canGoOn(cell: Cell): boolean {
  const outcome = outcomeOf(cell);
  return outcome?.stop === "rewrite-limit" && outcome.rewrites < LAST_LIMIT;
}

/** Raises the limit tenfold for as long as the run is quick, since the cost of a rewrite varies as widely. */
async function runWithRisingLimit(job: Job, patience: number, signal: AbortSignal): Promise<Cell> {
  for (let limit = FIRST_LIMIT; ; limit *= 10) {
    const began = performance.now();
    const cell = await sideEngine
      .evaluate({ ...job, max_rewrites: limit }, signal)
      .catch((error) => asEngineError(error).message);
    const wasSlow = performance.now() - began > patience;
    if (wasSlow || !canGoOn(cell)) return cell;
  }
}

/** Runs a job under each strategy in turn. */
function useOutcomes(job: Job | undefined, patience: number): Partial<Record<StrategyId, Cell>> {
  const [cells, setCells] = useState({});
  useEffect(() => {
    const control = new AbortController();
    const fill = async (base: Job) => {
      for (const { id } of strategies.peek()) {
        const underStrategy = { ...base, strategy: id, by_hand: undefined, transformed: undefined };
        const cell = await runWithRisingLimit(underStrategy, patience, control.signal);
        if (control.signal.aborted) return;
        setCells((earlier) => ({ ...earlier, [id]: cell }));
      }
    };
    setCells({});
    if (job) fill(job);
    return () => control.abort();
  }, [job?.source, job?.term, job?.command, job?.module, job?.norm, job?.share, patience]);
  return cells;
}

/** The result and the count of rewrites of the stage's term under every strategy. */
export function StrategyTable({ session }: { session: Session }) {
  const { player } = session;
  const [patience, setPatience] = useState(FIRST_PATIENCE_MS);
  const job = player.failure.value ? undefined : player.lanes.value[0]?.run.job;
  const cells = useOutcomes(job, patience);
  /** The title of an earlier strategy with the same result. */
  const firstAlike = (id: StrategyId) => {
    const first = strategies.value.find((other) => resultOf(cells[other.id]) === resultOf(cells[id]));
    return first?.id === id ? undefined : first?.title;
  };
  if (player.failure.value) return <p class="hint">There is no term to run under each strategy.</p>;
  return (
    <>
      <p class="hint">
        Every strategy on <code>{brief(session.term.value, LONGEST_RESULT)}</code>. Click one to watch it.
      </p>
      <table class="table outcomes">
        <thead>
          <tr>
            <th>Strategy and result</th>
            <th>Rewrites</th>
          </tr>
        </thead>
        <tbody>
          {strategies.value.map(({ id, title, summary }) => {
            const cell = cells[id];
            const outcome = outcomeOf(cell);
            return (
              <tr key={id} aria-current={id === session.job.value.strategy}>
                <td>
                  <button
                    type="button"
                    title={summary}
                    onClick={() => session.update({ strategy: id, by_hand: undefined })}
                  >
                    {title}
                  </button>
                  <Summary cell={cell} sameAs={firstAlike(id)} />
                </td>
                <td>{outcome?.stop === "done" ? formatCount(outcome.rewrites) : "–"}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {Object.values(cells).some(canGoOn) && (
        <Button look="small" onClick={() => setPatience(patience * 10)}>
          Run for longer
        </Button>
      )}
    </>
  );
}

function Summary({ cell, sameAs }: { cell: Cell; sameAs?: string }) {
  const result = resultOf(cell);
  if (!result) {
    return (
      <span class="hint">
        <Prose text={whyNoResult(cell)} />
      </span>
    );
  }
  if (sameAs && result.length > LONGEST_REPEATED) return <span class="hint">The same result as “{sameAs}”.</span>;
  return <code>{brief(result, LONGEST_RESULT)}</code>;
}

function whyNoResult(cell: Cell): string {
  if (cell === undefined) return "…";
  if (typeof cell === "string") return sentence(cell);
  if (cell.stop === "rewrite-limit") return `Does not end within ${counted(cell.rewrites, "rewrite")}.`;
  return sentence(cell.summary ?? cell.reason ?? cell.stop);
}
