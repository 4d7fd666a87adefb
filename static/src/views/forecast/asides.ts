// Fits that stand beside the answer. They have a worker of their own, so that the answer never waits for them.
import { EngineWorker } from "../../engine/client";
import type { FitAnswer, Options } from "../../engine/types";
import { type Asked, useEngine } from "../../ui/useEngine";
import type { Forecast } from "../../workspace/analysis/analysis";
import { requestFor } from "../../workspace/state/forecast";

const worker = new EngineWorker();

/** Other models, or other levels, on the same position and window as a forecast. */
export function useOtherFits(analysis: Forecast, change: Options): Asked<FitAnswer> {
  const request = { ...requestFor(analysis, change), simulation: undefined };
  return useEngine("fit", request, [analysis.result, JSON.stringify(change)], worker);
}
