// The forecast of the workspace's position. It follows the data and the settings while a view shows it.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { h } from "preact";
import { loadCatalog } from "../../engine/catalog";
import { EngineError, EngineWorker, errands, inputOf } from "../../engine/client";
import { latestOnly } from "../../engine/latest";
import type { FitRequest, Fitted, Options, Source } from "../../engine/types";
import { problem, showError } from "../../ui/notices";
import { analysisVersion, type Forecast, type ForecastSettings, newId, type SharedSettings, stamp } from "../analysis/analysis";
import { sampleSource, samples } from "../sources/samples";
import { saveAnalysis } from "../storage/store";
import { type View, view } from "./route";
import { adopt, changeShared, held, sameSeries, shared, splitSettings, titleFor } from "./workspace";

export const defaultSettings: ForecastSettings = { models: ["auto"] };

/** The answer on screen. */
export const forecast = signal<Forecast | null>(null);
/** The share of the fit that is done, or null when nothing is being fitted. */
export const fitProgress = signal<number | null>(null);

/** The settings that only a forecast has, and the data that they were chosen for. */
const own = signal<{ settings: Omit<ForecastSettings, keyof SharedSettings>; data?: string }>({ settings: defaultSettings });

/** The controls, which run ahead of the answer while it is fitted. Choices of a period don't outlive their data. */
export const draft = computed((): ForecastSettings => {
  const { window, before, simulation, ...lasting } = own.value.settings;
  const isSameData = held.value.some(({ data }) => data === own.value.data);
  const isAlone = isSameData && !shared.value.weights;
  return { ...lasting, ...(isSameData && { window, before }), ...(isAlone && { simulation }), ...shared.value };
});

export const forecastWorker = new EngineWorker();

/** What a forecast is made from. */
export type Question = Pick<Forecast, "sources" | "settings"> & { version?: number };

/** Settings that change what is shown of a fit, but not the fit. */
const displaySettings = ["position", "compare"];

function isSame(one: Question, other: Question, ignored: string[] = []): boolean {
  const written = ({ settings }: Question): string =>
    JSON.stringify(
      Object.entries(settings)
        .filter(([name, value]) => value !== undefined && !ignored.includes(name))
        .sort(),
    );
  return sameSeries(one.sources, other.sources) && written(one) === written(other);
}

/** True while the answer on screen is not the one that the controls ask for. */
export const isOutdated = computed(
  () => !!forecast.value && !isSame(forecast.value, { sources: held.value, settings: draft.value }),
);

/** The analysis that this tab made and may overwrite. Any other is copied when it changes. */
let ownId = "";
let asked: Question | null = null;
let busySince: number | null = null;
let underWay = Promise.resolve();
/** After this many milliseconds, a fit that nobody waits for is worth the restart of its worker. */
const worthRestarting = 400;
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

/** A simulation knows its truth down to this level. */
const leastSimulatedAlpha = 0.005;

/** The engine's request for a forecast, with any options changed. */
export function requestFor({ sources, settings, version = analysisVersion }: Question, change: Options = {}): FitRequest {
  const { position: _, compare: __, simulation, window, ...rest } = settings;
  const options = {
    ...rest,
    defaults: version,
    window: window === undefined ? undefined : [window],
    standAlone: false,
    ...change,
  };
  const hasTruth = !rest.horizon && !rest.weights && (rest.alpha ?? 1) >= leastSimulatedAlpha;
  return { inputs: sources.map(inputOf), options, simulation: hasTruth ? simulation : undefined };
}

export function fit(worker: EngineWorker, question: Question, onProgress?: (share: number) => void): Promise<Fitted> {
  return worker.call("fit", requestFor(question, { paths: true }), { onProgress }) as Promise<Fitted>;
}

/** Waits for a first fit: the user's or, on an idle page, a sample's, as a browser compiles code on its first use. */
export async function warmUp(): Promise<void> {
  const isIdle = (): boolean => fitProgress.value === null && !forecast.value;
  try {
    const source = isIdle() && (await sampleSource(errands, samples[0].id));
    if (source && isIdle()) await fit(forecastWorker, { sources: [source], settings: defaultSettings });
    await underWay;
  } catch {
    // The user's own request will report whatever is wrong.
  }
}

function fitShowingProgress(question: Question): Promise<Fitted> {
  return fit(forecastWorker, question, (share) => {
    fitProgress.value = share;
  });
}

function show(analysis: Forecast): void {
  batch(() => {
    forecast.value = analysis;
    problem.value = null;
  });
}

/** Shows an analysis, and sets the workspace and the controls to what it was made from. */
function enter(analysis: Forecast, shownIn?: View): void {
  asked = analysis;
  batch(() => {
    adopt(analysis, shownIn);
    changeShared({ position: analysis.settings.position });
    own.value = { settings: splitSettings(analysis.settings).own, data: analysis.sources[0].data };
    show(analysis);
  });
}

/** Saving copies the whole result, so it waits until the answer is drawn. */
function keep(analysis: Forecast): void {
  setTimeout(() => saveAnalysis(analysis));
}

export interface Origin {
  id: string;
  settings: ForecastSettings;
  title?: string;
  /** The format version whose defaults apply, if not the latest. */
  version?: number;
}

function open(load: () => Promise<Source[]>, origin: () => Origin, onError?: (error: unknown) => void): Promise<void> {
  return schedule(async (isLatest) => {
    await loadCatalog(forecastWorker, analysisVersion);
    const sources = await load();
    const { id, settings, title = titleFor(sources, settings.weights), version = analysisVersion } = origin();
    const result = await fitShowingProgress({ sources, settings, version });
    if (!isLatest()) return;
    const analysis: Forecast = { ...stamp(id), version, kind: "forecast", title, settings, sources, result };
    if (!id.startsWith("link-")) ownId = id;
    // Data that is opened for a look stays in the view that looks at it.
    enter(analysis, (view.value as string) === "data" && !id.startsWith("link-") ? view.value : undefined);
    keep(analysis);
  }, onError);
}

/** Starts a new analysis, of one series or of a portfolio. If it fails, the one on screen stays. */
export function openSources(
  load: () => Promise<Source[]>,
  settings: Partial<ForecastSettings>,
  onError?: (error: unknown) => void,
): Promise<void> {
  return open(
    load,
    () => ({ id: newId(), settings: { ...defaultSettings, position: shared.value.position, ...settings } }),
    onError,
  );
}

export function openSource(load: () => Promise<Source>, onError?: (error: unknown) => void): Promise<void> {
  return openSources(async () => [await load()], {}, onError);
}

/** Starts an analysis whose settings are given, as a link's or a simulated series' are. */
export function openWithSettings(sources: Source[], origin: Origin): Promise<void> {
  return open(
    async () => sources,
    () => origin,
  );
}

/** Gives the analysis on screen another series; choices that suited the old one's length go. */
export function changeSource(load: () => Promise<Source>, onError?: (error: unknown) => void): Promise<void> {
  const id = forecast.value?.id === ownId ? ownId : newId();
  const sources = async (): Promise<Source[]> => [await load(), ...held.value.slice(1)];
  return open(sources, () => ({ id, settings: { ...draft.value, window: undefined, before: undefined } }), onError);
}

/** Shows a saved analysis as it is, with no fit. */
export function reopenForecast(analysis: Forecast): Promise<void> {
  return schedule(async () => {
    await loadCatalog(forecastWorker, analysisVersion);
    enter(analysis);
  });
}

export function changeSettings(change: Partial<ForecastSettings>): void {
  const settings = splitSettings({ ...draft.value, ...change });
  batch(() => {
    own.value = { settings: settings.own, data: held.value[0]?.data };
    shared.value = settings.shared;
  });
}

async function refit(question: Question): Promise<void> {
  const shown = forecast.value;
  if (shown && isSame(shown, question)) return show(shown);
  await loadCatalog(forecastWorker, analysisVersion);
  const result = shown && isSame(shown, question, displaySettings) ? shown.result : await fitShowingProgress(question);
  const { sources, settings } = question;
  const isEdit = shown?.sources.some(({ name }) => sources.some((source) => source.name === name));
  if (!isEdit || shown?.id !== ownId) ownId = newId();
  const wasNamed = shown && sameSeries(shown.sources, sources) && shown.title !== titleFor(sources, shown.settings.weights);
  const title = wasNamed ? shown.title : titleFor(sources, settings.weights);
  const analysis: Forecast = { ...stamp(ownId), kind: "forecast", title, settings, sources, result };
  show(analysis);
  keep(analysis);
}

/** Shows why a fit was refused, with a model that can run if the engine names one. */
function showRefusal(error: unknown): void {
  const instead = error instanceof EngineError && error.option === "models" && error.choices[0];
  const use = (): void => changeSettings({ models: [instead as string] });
  showError(error, instead && h("div", { class: "buttons" }, h("button", { type: "button", onClick: use }, `Use ${instead}`)));
}

effect(() => {
  const question = { sources: held.value, settings: draft.value };
  const isShown = !["backtest", "judge", "simulation"].includes(view.value);
  if (!isShown || (asked && isSame(asked, question))) return;
  asked = question;
  untracked(() => {
    // Another series' answer must not stand in for one that is on its way, or refused.
    if (!forecast.value?.sources.some(({ name }) => question.sources.some((source) => source.name === name)))
      forecast.value = null;
    if (question.sources.length > 0) schedule(() => refit(question), showRefusal);
  });
});
