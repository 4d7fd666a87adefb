import { problem } from "../../ui/notices";
import { reopenForecast } from "../state/forecast";
import { adopt } from "../state/workspace";
import { loadAnalysis, type Stored } from "../storage/store";
import { backtests } from "../studies/backtests";
import { showJudged } from "../studies/judged";
import { simulations } from "../studies/simulations";

export const studies = [backtests, simulations];

/** Puts an analysis in its view as it was kept, fitting nothing. */
export async function present({ analysis, blocks }: Stored): Promise<void> {
  problem.value = null;
  if (analysis.kind === "forecast") await reopenForecast(analysis);
  if (analysis.kind === "simulation") simulations.show(analysis, blocks);
  if (analysis.kind === "judge") showJudged(analysis);
  if (analysis.kind === "backtest") {
    adopt(analysis);
    backtests.show(analysis, blocks);
  }
}

export async function mustLoad(id: string): Promise<Stored> {
  const stored = await loadAnalysis(id);
  if (!stored) throw new Error("That analysis is no longer saved: another tab has deleted it.");
  return stored;
}
