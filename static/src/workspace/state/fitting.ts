// The work that the answer waits for: opening data, and fitting it.

import { computed } from "@preact/signals";
import { type Engine, inputOf } from "../../engine/client";
import type { FitRequest, Fitted, Options } from "../../engine/types";
import { slowTasks, Task } from "../../ui/task";
import type { AnalysisRequest, ForecastSettings } from "../analysis/analysis";
import { sizesOf } from "../analysis/analysis";
import { forItsModels } from "./modelOptions";
import { usualAmount } from "./position";

/** No fit starts while something is being opened, so a setting never overtakes the data. */
export const openingTask = new Task("opening");
export const fittingTask = new Task("fitting");

export const isWorking = computed(() => openingTask.isRunning.value || fittingTask.isRunning.value);
export const isSlow = computed(() => slowTasks.value.some((task) => task === openingTask || task === fittingTask));

/** A simulation knows its truth down to this level. */
const leastSimulatedAlpha = 0.005;

/** The engine's request for a forecast, with any options changed. */
export function requestFor({ sources, settings, version }: AnalysisRequest<ForecastSettings>, change: Options = {}): FitRequest {
  const { position = usualAmount, compare: _, leftOut: _names, listDoubts: _doubts, simulation, window, ...rest } = settings;
  const options = forItsModels({
    ...rest,
    defaults: version,
    window: window === undefined ? undefined : [window],
    amount: position > 0 && !rest.shares ? position : undefined,
    standAlone: false,
    ...change,
  });
  const hasTruth = !rest.horizon && !sizesOf(rest) && (rest.alpha ?? 1) >= leastSimulatedAlpha;
  return { inputs: sources.map(inputOf), options, simulation: hasTruth ? simulation : undefined };
}

export function fit(asked: AnalysisRequest<ForecastSettings>, engine: Engine): Promise<Fitted> {
  return engine.call("fit", requestFor(asked, { paths: true })) as Promise<Fitted>;
}
