import type {
  BacktestResult,
  ColumnInfo,
  Fitted,
  JudgeOptions,
  Options,
  SimulationOptions,
  SimulationResult,
  Source,
} from "../../engine/types";
import { count, joined } from "../../ui/format";

/**
 * The version of an analysis as it is stored, saved or linked. The engine fills what the settings leave out from that
 * version's defaults. Version 2 added the kind "judge", several sources in a forecast, and most of the settings.
 * Version 3 has the engine's new rules for horizons and for columns of returns, series with highs and lows, and counts of shares.
 * Version 4 has the engine's new rule for contributions, and series with the traded closes beside the adjusted ones.
 * Its backtests may hold the user's own forecasts.
 */
export const analysisVersion = 4;

/** All that an answer depends on. */
export interface AnalysisRequest<Settings extends object = object> {
  version: number;
  sources: Source[];
  settings: Settings;
}

export interface AnalysisOf<Kind extends string, Settings extends object, Result> extends AnalysisRequest<Settings> {
  id: string;
  kind: Kind;
  title: string;
  /** When it last changed, as an ISO time. */
  updated: string;
  /** Missing while a study is unfinished. */
  result?: Result;
}

export interface BacktestOptions extends Options {
  models: string[];
  /** The names in a list of holdings that had no prices. The engine is not told of them. */
  leftOut?: string[];
  /** The doubts about a list of holdings. They hold only while the position has the sizes that the list gave. */
  listDoubts?: { sizes: number[]; texts: string[] };
}

export interface ForecastSettings extends Omit<BacktestOptions, "window"> {
  window?: number;
  /** The amount of money held. */
  position?: number;
  /** The models of the side-by-side table, if the user has chosen them. */
  compare?: string[];
  /** How the series was drawn, if it is simulated. */
  simulation?: SimulationOptions;
}

export type Forecast = AnalysisOf<"forecast", ForecastSettings, Fitted> & { result: Fitted };
export type Backtest = AnalysisOf<"backtest", BacktestOptions, BacktestResult>;
export type Simulation = AnalysisOf<"simulation", SimulationOptions, SimulationResult>;
/** Users' own forecasts, with a source for each column. */
export type Judged = AnalysisOf<"judge", JudgeOptions, BacktestResult> & { result: BacktestResult };
export type Analysis = Forecast | Backtest | Simulation | Judged;

/** What a series was taken for. */
export function columnOf({ name, reading }: Source): ColumnInfo {
  return { name, column: reading.column, kind: reading.kind };
}

export function newId(): string {
  // randomUUID is missing on hosts without HTTPS.
  return Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The fields that every analysis made now begins with. */
export function stamp(id: string = newId(), version: number = analysisVersion): { version: number; id: string; updated: string } {
  return { version, id, updated: new Date().toISOString() };
}

/** Names less the "FILE: " that they all begin with, if they are parts of one file. */
export function withoutSharedFile(names: string[]): string[] {
  const prefix = `${names[0].split(": ")[0]}: `;
  return names.every((name) => name.startsWith(prefix)) ? names.map((name) => name.slice(prefix.length)) : names;
}

/** How much of each asset a position holds, as counts of shares or else as weights. Series held separately have neither. */
export function sizesOf({ shares, weights }: Pick<Options, "shares" | "weights">): number[] | undefined {
  return shares ?? weights;
}

const mostNames = 20;

/** The first names of a list that may be very long, and a count of the others. */
export function firstNames(names: string[]): string {
  const others = names.length > mostNames ? ` and ${count(names.length - mostNames)} more` : "";
  return names.slice(0, mostNames).join(", ") + others;
}

/** A backtest's series. Its sources may go on with the columns of the user's own forecasts. */
export function seriesOf({ sources, settings }: { sources: Source[]; settings: Pick<Options, "forecastColumns"> }): Source[] {
  return sources.slice(0, sources.length - (settings.forecastColumns ?? 0));
}

/** Warns of the holdings that a portfolio lacks, unless they have been added since. */
export function leftOutWarning({
  settings,
  sources,
}: Omit<AnalysisRequest<BacktestOptions | ForecastSettings>, "version">): string {
  // A link may hold anything here.
  const isLacking = (name: unknown): boolean => typeof name === "string" && !sources.some((source) => source.name === name);
  const names = sizesOf(settings) ? firstNames([settings.leftOut ?? []].flat().filter(isLacking)) : "";
  return names && `No prices were found for these holdings, so their risk is left out: ${names}.`;
}

/** A name for an analysis of these series. */
export function titleFor(series: Source[], weights?: number[]): string {
  const given = series.map(({ name }) => name);
  const names = weights && given.length > 1 ? withoutSharedFile(given) : given;
  if (names.length === 1) return weights && weights[0] < 0 ? `${names[0]}, short` : names[0];
  const listed = names.length > 3 ? `${names[0]} and ${names.length - 1} more` : joined(names);
  return weights ? `Portfolio: ${listed}` : listed;
}

/** Whether the user said how large the position is. Otherwise the money in a result is that of an example. */
export function hasAmount({ position, shares }: ForecastSettings): boolean {
  return position !== undefined || shares !== undefined;
}

export function listWarnings(settings: Pick<ForecastSettings, "weights" | "shares" | "listDoubts">): string[] {
  const { sizes, texts = [] } = settings.listDoubts ?? {};
  // A link may hold anything here.
  return String(sizes) === String(sizesOf(settings)) ? [texts].flat().map(String) : [];
}
