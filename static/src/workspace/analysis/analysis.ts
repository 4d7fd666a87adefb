import type { BacktestResult, Fitted, Options, SimulationOptions, SimulationResult, Source } from "../../engine/types";

/** The version of an analysis as it is stored and saved to a file. */
export const analysisVersion = 1;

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
  returns?: string;
  mean?: string;
  quantile?: string;
  lambda?: number;
  /** The amount of money held. */
  position?: number;
}

export interface BacktestOptions extends Options {
  models: string[];
}

export interface ForecastSettings extends Omit<BacktestOptions, "window">, SharedSettings {
  window?: number;
  /** How the series was drawn, if it is simulated. */
  simulation?: SimulationOptions;
}

export type Forecast = AnalysisOf<"forecast", ForecastSettings, Fitted> & { result: Fitted };
export type Backtest = AnalysisOf<"backtest", BacktestOptions, BacktestResult>;
export type Simulation = AnalysisOf<"simulation", SimulationOptions, SimulationResult>;
export type Analysis = Forecast | Backtest | Simulation;

export function newId(): string {
  // randomUUID is missing on hosts without HTTPS.
  return Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The fields that every analysis made now begins with. */
export function stamp(id: string = newId()): { version: number; id: string; updated: string } {
  return { version: analysisVersion, id, updated: new Date().toISOString() };
}
