import { backtestSeries, backtests } from "../backtest/state";
import type { BacktestBlock } from "../engine/types";
import { reopenForecast } from "../forecast/state";
import { simulations } from "../simulation/state";
import { problem } from "../ui/notices";
import { loadAnalysis, type Stored } from "./store";

/** Puts an analysis in its view as it was kept, fitting nothing. */
export async function present({ analysis, blocks }: Stored): Promise<void> {
  problem.value = null;
  if (analysis.kind === "forecast") await reopenForecast(analysis);
  if (analysis.kind === "simulation") simulations.show(analysis, blocks);
  if (analysis.kind === "backtest") {
    backtestSeries.value = analysis.sources;
    backtests.show(analysis, blocks as Map<number, BacktestBlock>);
  }
}

export async function mustLoad(id: string): Promise<Stored> {
  const stored = await loadAnalysis(id);
  if (!stored) throw new Error("That analysis is no longer saved: another tab has deleted it.");
  return stored;
}
