import { loadCatalog, weightedName } from "../../engine/catalog";
import { errands } from "../../engine/client";
import type { SimulationOptions } from "../../engine/types";
import { analysisVersion, newId } from "../../workspace/analysis/analysis";
import { openWithSettings } from "../../workspace/state/forecast";

export function processName({ process }: SimulationOptions): string {
  return process === "garch-t" ? "GARCH-t" : "AV-GARCH-t";
}

/** Sends the design's first series to the forecast view, to be fitted as the simulation fits it. */
export async function forecastOneSeries(design: SimulationOptions): Promise<void> {
  const series = await errands.call("simulatedSeries", design);
  const { reps: _, grid, lowest, alpha, cap, ...simulation } = design;
  const { estimators, simulation: usual } = await loadCatalog(errands, analysisVersion);
  const models = [weightedName({ estimator: estimators[0].name, grid: (grid ?? usual.grid)?.[0], quantiles: "SAV" })];
  await openWithSettings([{ ...series, name: `Simulated ${processName(design)}` }], {
    id: newId(),
    settings: { models, alpha, cap, lowest: lowest?.[0], window: series.reading.n, simulation },
  });
}
