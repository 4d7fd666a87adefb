import type {
  BacktestResult,
  Fitted,
  JudgeOptions,
  Options,
  SimulationOptions,
  SimulationResult,
  Source,
} from "../../engine/types";

/**
 * The version of an analysis as it is stored, saved or linked. The engine fills what the settings leave out from that
 * version's defaults. Version 2 added the kind "judge", several sources in a forecast, and most of the settings.
 */
export const analysisVersion = 2;

export const kinds = ["forecast", "backtest", "simulation", "judge"];

export interface AnalysisOf<Kind extends string, Settings, Result> {
  version: number;
  id: string;
  kind: Kind;
  title: string;
  /** When it last changed, as an ISO time. */
  updated: string;
  settings: Settings;
  sources: Source[];
  /** Missing while a study is unfinished. */
  result?: Result;
}

/** The settings that carry over from one view to another. */
export interface SharedSettings {
  alpha?: number;
  horizon?: number;
  weights?: number[];
  oneTable?: boolean;
  returns?: string;
  mean?: string;
  quantile?: string;
  lambda?: number;
  ageLambda?: number;
  /** The amount of money held. */
  position?: number;
}

export interface BacktestOptions extends Options {
  models: string[];
}

export interface ForecastSettings extends Omit<BacktestOptions, "window">, SharedSettings {
  window?: number;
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

export function newId(): string {
  // randomUUID is missing on hosts without HTTPS.
  return Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The fields that every analysis made now begins with. */
export function stamp(id: string = newId(), version: number = analysisVersion): { version: number; id: string; updated: string } {
  return { version, id, updated: new Date().toISOString() };
}
