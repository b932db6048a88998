import { useEffect, useState } from "preact/hooks";
import { asEngineError, sideEngine } from "../engine/client";
import type { Job, Outcome, StrategyId } from "../engine/protocol";
import { strategies } from "../engine/strategies";
import type { Session } from "../session/session";
import { Button } from "../ui/controls";
import { brief, counted, formatCount, Prose, sentence } from "../ui/Prose";

const FIRST_LIMIT = 10_000;
const LAST_LIMIT = 10_000_000;
const LONGEST_RESULT = 120;

/** An outcome, or why the strategy refused the job. */
type Cell = Outcome | string | undefined;

/** Runs a job under each strategy in turn. */
function useOutcomes(job: Job | undefined, limit: number): Partial<Record<StrategyId, Cell>> {
  const [cells, setCells] = useState({});
  useEffect(() => {
    const control = new AbortController();
    const fill = async (base: Job) => {
      for (const { id } of strategies.peek()) {
        const variant = { ...base, strategy: id, max_rewrites: limit, by_hand: undefined, transformed: undefined };
        const cell = await sideEngine.evaluate(variant, control.signal).catch((error) => asEngineError(error).message);
        if (control.signal.aborted) return;
        setCells((earlier) => ({ ...earlier, [id]: cell }));
      }
    };
    setCells({});
    if (job) fill(job);
    return () => control.abort();
  }, [job, limit]);
  return cells;
}

export function StrategyTable({ session }: { session: Session }) {
  const { player } = session;
  const [limit, setLimit] = useState(FIRST_LIMIT);
  const job = player.stale.value ? undefined : player.lanes.value[0]?.run.job;
  const cells = useOutcomes(job, limit);
  const limited = Object.values(cells).some((cell) => typeof cell === "object" && cell.stop === "rewrite-limit");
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
                  <Summary cell={cell} />
                </td>
                <td>{typeof cell === "object" && cell.stop === "done" ? formatCount(cell.rewrites) : "–"}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {limited && limit < LAST_LIMIT && (
        <Button look="small" onClick={() => setLimit(limit * 10)}>
          Allow {counted(limit * 10, "rewrite")}
        </Button>
      )}
    </>
  );
}

function Summary({ cell }: { cell: Cell }) {
  if (typeof cell === "object" && cell.stop === "done") return <code>{brief(cell.result, LONGEST_RESULT)}</code>;
  return (
    <span class="hint">
      <Prose text={cell === undefined ? "…" : sentence(typeof cell === "string" ? cell : whyNoResult(cell))} />
    </span>
  );
}

function whyNoResult({ stop, rewrites, reason }: Outcome): string {
  return stop === "rewrite-limit" ? `does not end within ${counted(rewrites, "rewrite")}` : (reason ?? stop);
}
