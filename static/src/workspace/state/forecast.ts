import { batch, signal } from "@preact/signals";
import { defaultWeighted, estimators, loadCatalog, weightedName, weightedParts } from "../../engine/catalog";
import { EngineWorker, inputOf } from "../../engine/client";
import { latestOnly } from "../../engine/latest";
import type { Fitted, Source } from "../../engine/types";
import { problem, showError } from "../../ui/notices";
import { type Forecast, type ForecastSettings, newId, stamp } from "../analysis/analysis";
import { sampleSource, samples } from "../sources/samples";
import { saveAnalysis } from "../storage/store";
import { goTo, view } from "./route";
import { changeShared, openOnly, shared } from "./workspace";

export const defaultSettings: ForecastSettings = { models: [weightedName(defaultWeighted)] };

/** The answer on screen. */
export const forecast = signal<Forecast | null>(null);
/** The controls, which run ahead of the answer while it is fitted. */
export const draft = signal<ForecastSettings>(defaultSettings);
/** The share of the fit that is done, or null when nothing is being fitted. */
export const fitProgress = signal<number | null>(null);

export const forecastWorker = new EngineWorker();

/** The analysis that this tab made and may overwrite. Any other is copied when it changes. */
let ownId = "";
let busySince: number | null = null;
let underWay = Promise.resolve();
// In milliseconds.
const worthRestarting = 400;
const longestSaveWait = 600;
const inTurn = latestOnly(showError);

function schedule(
  task: (isLatest: () => boolean) => Promise<void>,
  onError: (error: unknown) => void = showError,
): Promise<void> {
  if (busySince !== null && performance.now() - busySince > worthRestarting) forecastWorker.stop();
  fitProgress.value = 0;
  underWay = inTurn(async (isLatest) => {
    busySince = performance.now();
    try {
      await task(isLatest);
    } catch (error) {
      if (isLatest()) onError(error);
    } finally {
      busySince = null;
      if (isLatest()) fitProgress.value = null;
    }
  });
  return underWay;
}

/** Fits the chosen model first, and the five estimators to set beside it. */
export function fit(
  worker: EngineWorker,
  source: Source,
  settings: ForecastSettings,
  onProgress?: (share: number) => void,
): Promise<Fitted> {
  const { position: _, simulation, window, ...rest } = settings;
  const [chosen] = rest.models;
  const parts = weightedParts(chosen) ?? defaultWeighted;
  const models = [chosen, ...estimators.map((estimator) => weightedName({ ...parts, estimator }))];
  const options = { ...rest, window: window === undefined ? undefined : [window], models, paths: true };
  return worker.call("fit", { inputs: [inputOf(source)], options, simulation }, { onProgress }) as Promise<Fitted>;
}

/** Waits for a first fit: the user's or, on an idle page, a sample's, as a browser compiles code on its first use. */
export async function warmUp(): Promise<void> {
  const isIdle = (): boolean => fitProgress.value === null && !forecast.value;
  try {
    const source = isIdle() && (await sampleSource(forecastWorker, samples[0].id));
    if (source && isIdle()) await fit(forecastWorker, source, defaultSettings);
    await underWay;
  } catch {
    // The user's own request will report whatever is wrong.
  }
}

function fitShowingProgress(source: Source, settings: ForecastSettings): Promise<Fitted> {
  return fit(forecastWorker, source, settings, (share) => {
    fitProgress.value = share;
  });
}

function show(analysis: Forecast): void {
  batch(() => {
    if (analysis.sources[0] !== forecast.value?.sources[0]) openOnly(analysis.sources[0]);
    changeShared({ position: analysis.settings.position });
    forecast.value = analysis;
    problem.value = null;
  });
}

function idForChange(): string {
  return forecast.value?.id === ownId ? ownId : newId();
}

type Origin = () => { id: string; settings: ForecastSettings; title?: string };

function open(load: () => Promise<Source>, origin: Origin, onError?: (error: unknown) => void): Promise<void> {
  return schedule(async (isLatest) => {
    await loadCatalog(forecastWorker);
    const source = await load();
    const { id, settings, title = source.name } = origin();
    const result = await fitShowingProgress(source, settings);
    if (!isLatest()) return;
    // The engine spells the model's name as the controls do.
    const spelled = { ...settings, models: [result.models[0].name] };
    const analysis: Forecast = { ...stamp(id), kind: "forecast", title, settings: spelled, sources: [source], result };
    // What is on screen should survive a reload, unless storage is slow to answer.
    await Promise.race([saveAnalysis(analysis), new Promise((giveUp) => setTimeout(giveUp, longestSaveWait))]);
    if (!isLatest()) return;
    // A link stays in the address, so that a reload opens it even where nothing is saved.
    const isLink = id.startsWith("link-");
    if (!isLink) ownId = id;
    draft.value = spelled;
    show(analysis);
    if (isLink) view.value = "forecast";
    else goTo("forecast");
  }, onError);
}

/** Starts a new analysis. If it fails, the one on screen stays. */
export function openSource(load: () => Promise<Source>, onError?: (error: unknown) => void): Promise<void> {
  return open(load, () => ({ id: newId(), settings: { ...defaultSettings, ...shared.value } }), onError);
}

/** Starts an analysis whose settings are given, as a link's or a simulated series' are. */
export function openWithSettings(source: Source, origin: ReturnType<Origin>): Promise<void> {
  return open(
    async () => source,
    () => origin,
  );
}

/** Gives the analysis on screen another series; choices that suited the old one's length go. */
export function changeSource(load: () => Promise<Source>, onError?: (error: unknown) => void): Promise<void> {
  const id = idForChange();
  return open(load, () => ({ id, settings: { ...draft.value, window: undefined, before: undefined } }), onError);
}

/** Shows a saved analysis as it is, with no fit. */
export function reopenForecast(analysis: Forecast): Promise<void> {
  return schedule(async () => {
    draft.value = analysis.settings;
    show(analysis);
  });
}

export function changeSettings(change: Partial<ForecastSettings>): void {
  const settings = { ...draft.value, ...change };
  draft.value = settings;
  goTo("forecast");
  schedule(async () => {
    const shown = forecast.value;
    if (!shown) return;
    const fitted = (of: ForecastSettings): string => JSON.stringify({ ...of, position: undefined });
    const result =
      fitted(settings) === fitted(shown.settings) ? shown.result : await fitShowingProgress(shown.sources[0], settings);
    ownId = idForChange();
    const changed = { ...shown, ...stamp(ownId), settings, result };
    saveAnalysis(changed);
    show(changed);
  });
}
