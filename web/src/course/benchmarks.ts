import { asEngineError, engine } from "../engine/client";
import { whenNear } from "./near";

/** Fills each table of published counts with the counts that this browser gets. */
export function runBenchmarks(): void {
  whenNear(".book-benchmark", async (table) => {
    for (const cell of table.querySelectorAll<HTMLElement>("[data-job]")) await measure(cell);
  });
}

async function measure(cell: HTMLElement): Promise<void> {
  cell.textContent = "running…";
  try {
    const outcome = await engine.evaluate(JSON.parse(cell.dataset.job ?? ""));
    const count = outcome?.stop === "done" ? String(outcome.rewrites) : "no end";
    const agrees = count === cell.dataset.published;
    cell.textContent = agrees ? `${count} ✓` : count;
    cell.classList.toggle("agrees", agrees);
  } catch (error) {
    cell.textContent = asEngineError(error).message;
  }
}
