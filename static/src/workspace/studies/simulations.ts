import { newId, type Simulation } from "../analysis";
import { defaultWeighted, weightedName } from "../engine/catalog";
import { errands } from "../engine/client";
import type { ReadSeries, SimulationOptions } from "../engine/types";
import { openWithSettings } from "../forecast/state";
import { Study } from "../study/Study";

export const quickDesign: SimulationOptions = { reps: 200, grid: [3, 10] };

export const simulations = new Study<Simulation>(
  quickDesign,
  ({ settings }) => ({ operation: "planSimulation", request: settings }),
  true,
);

export function processName({ process }: SimulationOptions): string {
  return process === "garch-t" ? "GARCH-t" : "AV-GARCH-t";
}

/** Sends the design's first series to the forecast view, to be fitted as the simulation fits it. */
export async function forecastOneSeries(design: SimulationOptions): Promise<void> {
  const series = await errands.call<ReadSeries>("simulatedSeries", design);
  const { reps: _, grid, lowest, alpha, cap, ...simulation } = design;
  const models = [weightedName({ ...defaultWeighted, grid: grid?.[0] ?? defaultWeighted.grid, spec: "SAV" })];
  await openWithSettings(
    { ...series, name: `Simulated ${processName(design)}` },
    { id: newId(), settings: { models, alpha, cap, lowest: lowest?.[0], window: series.reading.n, simulation } },
  );
}
