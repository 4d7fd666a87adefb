// The forecast of the workspace's position. It follows the data and the settings while a view shows it.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { loadCatalog } from "../../engine/catalog";
import { EngineWorker, errands, inputOf } from "../../engine/client";
import { latestOnly } from "../../engine/latest";
import type { FitRequest, Fitted, Options, Source } from "../../engine/types";
import { problem, showError } from "../../ui/notices";
import { analysisVersion, type Forecast, type ForecastSettings, newId, type SharedSettings, stamp } from "../analysis/analysis";
import { sampleSource, samples } from "../sources/samples";
import { saveSoon } from "../storage/unsaved";
import { offerInstead } from "./refusal";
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

/** A browser compiles code on its first use, and optimises it only after several. */
const warmUpRounds = 5;

/** Waits for a first fit: the user's or, on an idle page, a sample's. */
export async function warmUp(): Promise<void> {
  const isIdle = (): boolean => fitProgress.value === null && !forecast.value;
  try {
    for (let round = 0; round < warmUpRounds && isIdle(); round++) {
      const source = await sampleSource(round === 0 ? errands : forecastWorker, samples[0].id);
      if (isIdle()) await fit(forecastWorker, { sources: [source], settings: defaultSettings });
    }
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

/** In milliseconds. A moving control is saved this often, as saving copies the whole result. */
const timeBetweenSaves = 300;
/** A new answer has this many milliseconds to itself, in which to be drawn. */
const timeToDraw = 50;

export interface Origin {
  id: string;
  settings: ForecastSettings;
  title?: string;
  /** The format version whose defaults apply, if not the latest. */
  version?: number;
}

/** Opens the series once they are loaded and fitted. If either fails, the analysis on screen stays. */
function open(load: () => Promise<Source[]>, origin: Origin, onError: (error: unknown) => void = showError): Promise<void> {
  const { id, settings, version = analysisVersion } = origin;
  const isLink = id.startsWith("link-");
  const task = async (isLatest: () => boolean): Promise<void> => {
    await loadCatalog(forecastWorker, analysisVersion);
    const sources = await load();
    const result = await fitShowingProgress({ sources, settings, version });
    if (!isLatest()) return;
    const title = origin.title ?? titleFor(sources, settings.weights);
    const analysis: Forecast = { ...stamp(id, version), kind: "forecast", title, settings, sources, result };
    if (!isLink) ownId = id;
    // Data that is opened for a look stays in the view that looks at it.
    enter(analysis, view.value === "data" && !isLink ? view.value : undefined);
    saveSoon(analysis, timeToDraw);
  };
  return schedule(task, (error) => {
    onError(error);
    offerInstead(error, (models) => open(load, { ...origin, id: newId(), settings: { ...settings, models } }, onError));
  });
}

/** Starts a new analysis, of one series or of a portfolio. */
export function openSources(
  load: () => Promise<Source[]>,
  settings: Partial<ForecastSettings>,
  onError?: (error: unknown) => void,
): Promise<void> {
  return open(load, { id: newId(), settings: { ...defaultSettings, position: shared.value.position, ...settings } }, onError);
}

export function openSource(load: () => Promise<Source>, onError?: (error: unknown) => void): Promise<void> {
  return openSources(async () => [await load()], {}, onError);
}

/** Starts an analysis whose settings are given, as a link's or a simulated series' are. */
export function openWithSettings(sources: Source[], origin: Origin): Promise<void> {
  return open(async () => sources, origin);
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

/** True if the question is about some of the same series as the answer on screen. */
function isEdit({ sources }: Question): boolean {
  return !!forecast.value?.sources.some(({ name }) => sources.some((source) => source.name === name));
}

async function refit(question: Question): Promise<void> {
  const shown = forecast.value;
  if (shown && isSame(shown, question)) return show(shown);
  await loadCatalog(forecastWorker, analysisVersion);
  const result = shown && isSame(shown, question, displaySettings) ? shown.result : await fitShowingProgress(question);
  const { sources, settings } = question;
  if (!isEdit(question) || shown?.id !== ownId) ownId = newId();
  const wasNamed = shown && sameSeries(shown.sources, sources) && shown.title !== titleFor(sources, shown.settings.weights);
  const title = wasNamed ? shown.title : titleFor(sources, settings.weights);
  const analysis: Forecast = { ...stamp(ownId), kind: "forecast", title, settings, sources, result };
  show(analysis);
  saveSoon(analysis, analysis.id === shown?.id ? timeBetweenSaves : timeToDraw);
}

function follow(question: Question): void {
  if (question.sources.length === 0) {
    forecast.value = null;
    return;
  }
  schedule(
    () => refit(question),
    (error) => {
      // Another series' answer must not stand in for the one that was refused.
      if (!isEdit(question)) forecast.value = null;
      showError(error);
      offerInstead(error, (models) => changeSettings({ models }));
    },
  );
}

effect(() => {
  const question = { sources: held.value, settings: draft.value };
  const isShown = !["backtest", "judge", "simulation"].includes(view.value);
  if (!isShown || (asked && isSame(asked, question))) return;
  asked = question;
  untracked(() => follow(question));
});
