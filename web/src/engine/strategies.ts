import { signal } from "@preact/signals";
import { engine } from "./client";
import type { Strategy, StrategyId } from "./protocol";

/** The engine's table of strategies. It is empty until `loadStrategies` has got it. */
export const strategies = signal<Strategy[]>([]);

export async function loadStrategies(): Promise<void> {
  if (strategies.peek().length > 0) return;
  strategies.value = await engine.call("strategies", {});
}

export const strategyInfo = (id: StrategyId) => strategies.value.find((strategy) => strategy.id === id);
export const strategyTitle = (id: StrategyId) => strategyInfo(id)?.title ?? id;
