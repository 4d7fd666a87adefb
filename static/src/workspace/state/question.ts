// The question that the page asks, and every way to change it. All of it is pure.
import { conventions } from "../../engine/generated";
import type { SimulationOptions, Source } from "../../engine/types";
import {
  type AnalysisRequest,
  analysisVersion,
  type Backtest,
  type BacktestOptions,
  type ForecastSettings,
  type Simulation,
  seriesOf,
  sizesOf,
  titleFor,
} from "../analysis/analysis";

export interface Question {
  /** The history's entry for its forecast, and that entry's title if it is not the usual one. */
  id: string;
  title?: string;
  /** The series that are open. With weights or shares they are one portfolio. Without, a backtest keeps them apart. */
  sources: Source[];
  /** The forecast's settings, with the position. */
  settings: ForecastSettings;
  /** Weights or shares that the user chose, by the series' names, while the series are held separately or in equal parts. */
  setAside?: { unit: "weights" | "shares"; names: string[]; sizes: number[] };
  /** Only what the user chose for a backtest. The rest follows from the data and the settings. */
  backtest: Partial<BacktestOptions>;
  /** The user's own forecasts, which a backtest sets beside its models. They fix its level and days, and go with the data. */
  forecasts?: { columns: Source[]; alpha?: number; addEs?: boolean };
  simulation: SimulationOptions;
  /** Whose defaults apply. An old analysis keeps its version until its question is changed. */
  versions: Record<"forecast" | "backtest" | "simulation", number>;
}

export type Edit = (question: Question) => Question;

type Name = keyof ForecastSettings;

/** The settings that a backtest shares with the forecast. */
const shared: Name[] = [
  "alpha",
  "horizon",
  "weights",
  "shares",
  "oneTable",
  "leftOut",
  "listDoubts",
  ...conventions.map(({ name }) => name),
];
/** These say what is held. They go with the data, and are no choice that has a default. */
const ofTheData: Name[] = ["weights", "shares", "oneTable", "leftOut", "listDoubts", "fileReturns", "simulation"];
/** These were chosen for one period of one series, and may not suit other data. */
const ofThePeriod: Name[] = ["window", "before", "start", "days", "threshold"];
/** These change how an answer is shown, but not its VaR and ES. */
const ofTheDisplay: Name[] = ["position", "compare"];

function only<Settings extends object>(settings: Settings, names: string[]): Partial<Settings> {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => names.includes(name))) as Partial<Settings>;
}

function without<Settings extends object>(settings: Settings, names: string[]): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !names.includes(name))) as Settings;
}

const latest = { forecast: analysisVersion, backtest: analysisVersion, simulation: analysisVersion };
export const quickDesign: SimulationOptions = { reps: 200, grid: [3, 10] };
export const firstQuestion: Question = {
  id: "",
  sources: [],
  settings: { models: ["auto"] },
  backtest: {},
  simulation: quickDesign,
  versions: latest,
};

export function sameSeries(these: Source[], those: Source[]): boolean {
  return these.length === those.length && these.every(({ name, data }, i) => name === those[i].name && data === those[i].data);
}

/** Neither the order of settings counts, nor one that is undefined. */
export function sameSettings(these: object, those: object): boolean {
  const given = (settings: object): unknown[] => Object.entries(settings).filter(([, value]) => value !== undefined);
  return JSON.stringify(given(these).sort()) === JSON.stringify(given(those).sort());
}

/** What has changed since an answer was asked for. If nothing has, it is up to date. */
export function changeSince(answer: AnalysisRequest, asked: AnalysisRequest): "data" | "settings" | undefined {
  if (!sameSeries(answer.sources, asked.sources)) return "data";
  return answer.version === asked.version && sameSettings(answer.settings, asked.settings) ? undefined : "settings";
}

/** The forecast is of the whole portfolio, or else of the first series. */
export function forecastOf({ sources, settings, versions }: Question): AnalysisRequest<ForecastSettings> {
  const version = versions.forecast;
  if (sizesOf(settings)) return { version, sources, settings: without(settings, ["simulation"]) };
  return { version, sources: sources.slice(0, 1), settings };
}

export function shortest(sources: Source[]): number {
  return Math.min(...sources.map(({ reading }) => reading.n));
}

/** At a horizon each forecast is simulated, so this many take some seconds. */
const mostPeriods = 150;

/** The latest days to forecast unless told otherwise. Short series are left to the engine, which halves them. */
export function recentDays(sources: Source[], horizon = 1): number | undefined {
  const length = shortest(sources);
  if (length <= 750) return undefined;
  return Math.max(length > 1500 ? 500 : 250, horizon * Math.min(mostPeriods, Math.floor(length / 2 / horizon)));
}

/** The user's own model, then its rivals. */
export function quickModels({ settings }: Question, rivals: string[]): string[] {
  return [...new Set([settings.models[0], ...rivals.filter((name) => name !== "auto")])];
}

export function backtestOf(question: Question, rivals: string[]): AnalysisRequest<BacktestOptions> {
  const { sources, settings, backtest, versions } = question;
  // From a first forecast that was chosen, the days run to the end.
  const usualDays = backtest.start ? undefined : recentDays(sources, settings.horizon);
  const { days } = { days: usualDays, ...backtest };
  const length = shortest(sources);
  const window = settings.window && settings.window + (days ?? length / 2) < length ? [settings.window] : undefined;
  const common = only(settings, shared) as Partial<BacktestOptions>;
  const models = backtest.models ?? quickModels(question, rivals);
  const version = versions.backtest;
  if (!question.forecasts) return { version, sources, settings: { days, window, ...backtest, ...common, models } };
  const { columns, alpha, addEs } = question.forecasts;
  const fixed = { alpha, addEs, horizon: undefined, forecastColumns: columns.length };
  return { version, sources: [...sources, ...columns], settings: { ...backtest, ...common, ...fixed, models } };
}

/** Of the shared settings, only the level means anything in a simulation. */
export function simulationOf({ settings, simulation, versions }: Question): AnalysisRequest<SimulationOptions> {
  return { version: versions.simulation, sources: [], settings: { alpha: settings.alpha, ...simulation } };
}

export function withSettings(question: Question, change: Partial<ForecastSettings>): Question {
  // Weights take the place of counts of shares.
  const settings = {
    ...question.settings,
    ...("weights" in change && question.settings.shares && { shares: undefined }),
    ...change,
  };
  const simulation = "alpha" in change ? without(question.simulation, ["alpha"]) : question.simulation;
  if (sameSettings(settings, question.settings)) return { ...question, simulation };
  const keepsNumbers = sameSettings(without(settings, ofTheDisplay), without(question.settings, ofTheDisplay));
  // Version 1 knows no table to compare in, and computes what version 2 does.
  const kept = { ...question.versions, forecast: Math.max(2, question.versions.forecast) };
  const setAside = "weights" in change || "shares" in change ? undefined : question.setAside;
  return { ...question, settings, setAside, simulation, versions: keepsNumbers ? kept : latest };
}

/** Keeps what is held, and the amount. */
export function withDefaults(question: Question): Question {
  const settings = { ...firstQuestion.settings, ...only(question.settings, [...ofTheData, "position"]) };
  return { ...question, settings, versions: latest };
}

/** True if going back to the defaults would change a setting. */
export function hasChoices(question: Question, defaults: object): boolean {
  const filled = ({ settings }: Question): object => ({
    ...defaults,
    ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
  });
  return !sameSettings(filled(question), filled(withDefaults(question)));
}

export function withBacktest(question: Question, change: Partial<BacktestOptions>): Question {
  const versions = { ...question.versions, backtest: analysisVersion };
  return { ...question, backtest: { ...question.backtest, ...change }, versions };
}

/** Gives a backtest's period and window back to the data. */
export function withUsualPeriod(question: Question): Question {
  return { ...question, backtest: without(question.backtest, ofThePeriod) };
}

/** Adds the user's own forecasts to a backtest, or takes them away. A period that was chosen for other days goes. */
export function withForecasts(question: Question, forecasts: Question["forecasts"]): Question {
  return { ...withBacktest(withUsualPeriod(question), {}), forecasts };
}

export function withSimulation(question: Question, simulation: SimulationOptions): Question {
  return { ...question, simulation, versions: { ...question.versions, simulation: analysisVersion } };
}

/** Puts other series in the place of the open ones. A period lasts while a series that it was chosen for is held. */
export function withSources(question: Question, sources: Source[], change: Partial<ForecastSettings> = {}): Question {
  const next = { ...withSettings(question, change), sources };
  const [before, after] = [forecastOf(question).sources, forecastOf(next).sources];
  if (sameSeries(before, after)) return withBacktest(next, {});
  const outlived = before.some(({ data }) => after.some((source) => source.data === data)) ? [] : ofThePeriod;
  const unsimulated = before[0]?.data === after[0]?.data ? [] : ["simulation"];
  const forecasts = outlived.length > 0 ? undefined : question.forecasts;
  return {
    ...next,
    title: undefined,
    forecasts,
    settings: without(next.settings, [...outlived, ...unsimulated]),
    versions: latest,
  };
}

/** Starts again with new data. The confidence, the model and the conventions stay. */
export function withData(question: Question, sources: Source[], change: Partial<ForecastSettings> = {}): Question {
  // Profit and loss has no kind of return, and a portfolio's are simple unless it says otherwise.
  const unfit = sources[0]?.reading.kind.startsWith("money") || sizesOf(change) ? ["returns"] : [];
  const settings = { ...without(question.settings, [...ofTheData, ...ofThePeriod, ...unfit]), ...change };
  return { ...withForecasts(question, undefined), title: undefined, setAside: undefined, sources, settings, versions: latest };
}

/** The settings that differ, as they are now. */
function changesOf<Settings extends object>(was: Settings, now: Settings): Partial<Settings> {
  const names = Object.keys({ ...was, ...now }).filter((name) => !sameSettings(only(was, [name]), only(now, [name])));
  return Object.fromEntries(names.map((name) => [name, now[name as keyof Settings]])) as Partial<Settings>;
}

function changesSide(before: Question, after: Question): boolean {
  return before.sources.length === 1 && after.sources.length === 1 && "weights" in changesOf(before.settings, after.settings);
}

export function wentShort(before: Question, after: Question): boolean {
  return changesSide(before, after) && (after.settings.weights?.[0] ?? 1) < 0;
}

/**
 * Gives a question that was opened the settings that were chosen while it loaded, from `before` to `after`.
 * Several series can be short only as a portfolio, and one that has its own sizes keeps them.
 */
export function withChosenMeanwhile(opened: Question, before: Question, after: Question): Question {
  const { sources, settings } = opened;
  const unfit = ofTheData.filter((name) => name !== "fileReturns");
  if (sources[0]?.reading.kind.startsWith("money")) unfit.push("returns");
  const change = without(changesOf(before.settings, after.settings), unfit);
  if (changesSide(before, after) && !settings.shares && (sources.length === 1 || !settings.weights)) {
    change.weights = wentShort(before, after) ? sources.map(() => -1 / sources.length) : undefined;
  }
  const chosen = sameSettings({ ...settings, ...change }, settings) ? opened : withSettings(opened, change);
  const backtest = { ...opened.backtest, ...changesOf(before.backtest, after.backtest) };
  const simulation = { ...chosen.simulation, ...changesOf(before.simulation, after.simulation) };
  const tested = sameSettings(backtest, opened.backtest) ? chosen : withBacktest(chosen, backtest);
  return sameSettings(simulation, chosen.simulation) ? tested : withSimulation(tested, simulation);
}

/** True if the forecast of `next` may take the place of that of `was` in the history. */
export function isRevision(was: Question, next: Question): boolean {
  const held = forecastOf(next).sources;
  const stays = ({ name, data }: Source): boolean => held.some((other) => other.name === name || other.data === data);
  const losesSizes = !!next.setAside && !was.setAside;
  return !losesSizes && forecastOf(was).sources.some(stays);
}

/** The question that a saved or linked forecast answers. */
export function askingForecast(question: Question, forecast: AnalysisRequest<ForecastSettings> & { title?: string }): Question {
  const { sources, settings, version } = forecast;
  const title = forecast.title === titleFor(sources, sizesOf(settings)) ? undefined : forecast.title;
  return { ...withData(question, sources), title, settings, versions: { ...latest, forecast: version } };
}

export function askingBacktest(question: Question, analysis: Backtest): Question {
  const { forecastColumns, addEs, ...settings } = analysis.settings;
  const sources = seriesOf(analysis);
  const forecasts = forecastColumns
    ? { columns: analysis.sources.slice(sources.length), alpha: settings.alpha, addEs }
    : undefined;
  const base = sameSeries(sources, question.sources) ? question : withData(question, sources);
  const common = Object.fromEntries(shared.map((name) => [name, analysis.settings[name as keyof BacktestOptions]]));
  const next = withSettings(base, common);
  // The usual days don't count as typed.
  const isUsual = !forecasts && !settings.start && settings.days === recentDays(sources, settings.horizon);
  const backtest = without({ days: undefined, window: undefined, ...settings }, isUsual ? [...shared, "days"] : shared);
  return { ...next, backtest, forecasts, versions: { ...next.versions, backtest: analysis.version } };
}

export function askingSimulation(question: Question, { settings, version }: Simulation): Question {
  return { ...question, simulation: { alpha: undefined, ...settings }, versions: { ...question.versions, simulation: version } };
}
