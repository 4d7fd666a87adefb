import { catalog, weightedName } from "../../engine/catalog";
import { engine } from "../../engine/scheduler";
import type { SimulationOptions } from "../../engine/types";
import { analysisVersion } from "../../workspace/analysis/analysis";
import { openQuestion } from "../../workspace/state/opening";
import { askingForecast } from "../../workspace/state/question";

export function processName({ process }: SimulationOptions): string {
  return process === "garch-t" ? "GARCH-t" : "AV-GARCH-t";
}

/** Sends the design's first series to the forecast view, to be fitted as the simulation fits it. */
export async function forecastOneSeries(design: SimulationOptions): Promise<void> {
  const series = await engine.call("simulatedSeries", design);
  const { reps: _, grid, lowest, alpha, cap, ...simulation } = design;
  const { estimators, simulation: usual } = catalog;
  const models = [weightedName({ estimator: estimators[0].name, grid: (grid ?? usual.grid)?.[0], quantiles: "SAV" })];
  const sources = [{ ...series, name: `Simulated ${processName(design)}` }];
  const settings = { models, alpha, cap, lowest: lowest?.[0], window: series.reading.n, simulation };
  await openQuestion(async () => (asked) => askingForecast(asked, { version: analysisVersion, sources, settings }));
}
