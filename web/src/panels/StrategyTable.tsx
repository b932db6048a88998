import { useEffect, useState } from "preact/hooks";
import { asEngineError, sideEngine } from "../engine/client";
import type { Job, Outcome, StrategyId } from "../engine/protocol";
import { strategies } from "../engine/strategies";
import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { brief, counted, formatCount, Prose, sentence } from "../ui/Prose";

const FIRST_LIMIT = 1000;
const LAST_LIMIT = 10_000_000;
const FIRST_PATIENCE_MS = 25;
const LONGEST_RESULT = 120;
const LONGEST_REPEATED = 30;

/** An outcome, or why the strategy refused the job. */
type Cell = Outcome | string | undefined;

const resultOf = (cell: Cell) => (typeof cell === "object" && cell.stop === "done" ? cell.result : undefined);
const canGoOn = (cell: Cell) => typeof cell === "object" && cell.stop === "rewrite-limit" && cell.rewrites < LAST_LIMIT;

/** Raises the limit tenfold for as long as the run is quick, since the cost of a rewrite varies as widely. */
async function deepen(job: Job, patience: number, signal: AbortSignal): Promise<Cell> {
  for (let limit = FIRST_LIMIT; ; limit *= 10) {
    const began = performance.now();
    const cell = await sideEngine
      .evaluate({ ...job, max_rewrites: limit }, signal)
      .catch((error) => asEngineError(error).message);
    if (!canGoOn(cell) || performance.now() - began > patience) return cell;
  }
}

/** Runs a job under each strategy in turn. */
function useOutcomes(job: Job | undefined, patience: number): Partial<Record<StrategyId, Cell>> {
  const [cells, setCells] = useState({});
  useEffect(() => {
    const control = new AbortController();
    const fill = async (base: Job) => {
      for (const { id } of strategies.peek()) {
        const cell = await deepen(
          { ...base, strategy: id, by_hand: undefined, transformed: undefined },
          patience,
          control.signal,
        );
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

export function StrategyTable({ session }: { session: Session }) {
  const { player } = session;
  const [patience, setPatience] = useState(FIRST_PATIENCE_MS);
  const job = player.failure.value ? undefined : player.lanes.value[0]?.run.job;
  const cells = useOutcomes(job, patience);
  const firstAlike = (id: StrategyId) => {
    const first = strategies.value.find((other) => resultOf(cells[other.id]) === resultOf(cells[id]));
    return first?.id === id ? undefined : first?.title;
  };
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
                <td>{typeof cell === "object" && cell.stop === "done" ? formatCount(cell.rewrites) : "–"}</td>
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
  if (result && sameAs && result.length > LONGEST_REPEATED)
    return <span class="hint">The same result as “{sameAs}”.</span>;
  if (result) return <code>{brief(result, LONGEST_RESULT)}</code>;
  return (
    <span class="hint">
      <Prose text={cell === undefined ? "…" : sentence(typeof cell === "string" ? cell : whyNoResult(cell))} />
    </span>
  );
}

function whyNoResult({ stop, rewrites, reason }: Outcome): string {
  return stop === "rewrite-limit" ? `does not end within ${counted(rewrites, "rewrite")}` : (reason ?? stop);
}
