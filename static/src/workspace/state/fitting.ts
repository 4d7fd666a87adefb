// The worker that reads the data and fits the answer.

import { computed, effect, signal } from "@preact/signals";
import { type EngineWorker, inputOf } from "../../engine/client";
import { Lane, type Task } from "../../engine/latest";
import type { FitRequest, Fitted, Options } from "../../engine/types";
import type { AnalysisRequest, ForecastSettings } from "../analysis/analysis";
import { sizesOf } from "../analysis/analysis";
import { forItsModels } from "./modelOptions";
import { usualAmount } from "./position";

const lane = new Lane();
export const forecastWorker = lane.worker;

/** What the worker is doing. A fit waits while something is being opened, so a setting never overtakes the data. */
export const work = signal<"opening" | "fitting" | null>(null);
export const isWorking = computed(() => !!work.value);
/** The share of the fit that is done. */
export const fitProgress = signal(0);

/** Work is shown once it has lasted this many milliseconds, so that a quick fit draws nothing but its answer. */
const quickWork = 200;
export const isSlow = signal(false);
effect(() => {
  isSlow.value = false;
  const timer = isWorking.value ? setTimeout(() => (isSlow.value = true), quickWork) : undefined;
  return () => clearTimeout(timer);
});

/** Waits until the worker has had nothing to do for that many milliseconds. */
export function afterRest(length: number): Promise<void> {
  return new Promise((rested) => {
    const stopWatching = effect(() => {
      const end = (): void => {
        stopWatching();
        rested();
      };
      const timer = isWorking.value ? undefined : setTimeout(end, length);
      return () => clearTimeout(timer);
    });
  });
}

export async function perform(job: "opening" | "fitting", task: Task): Promise<void> {
  work.value = job;
  await lane.run(async (isLatest) => {
    fitProgress.value = 0;
    try {
      await task(isLatest);
    } finally {
      if (isLatest()) work.value = null;
    }
  });
}

/** A simulation knows its truth down to this level. */
const leastSimulatedAlpha = 0.005;

/** The engine's request for a forecast, with any options changed. */
export function requestFor({ sources, settings, version }: AnalysisRequest<ForecastSettings>, change: Options = {}): FitRequest {
  const { position = usualAmount, compare: _, leftOut: _names, simulation, window, ...rest } = settings;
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

export function fit(asked: AnalysisRequest<ForecastSettings>, worker: EngineWorker = forecastWorker): Promise<Fitted> {
  const onProgress = (share: number): void => {
    if (worker === forecastWorker) fitProgress.value = share;
  };
  return worker.call("fit", requestFor(asked, { paths: true }), { onProgress }) as Promise<Fitted>;
}
