// The JSON that the Go engine speaks. Its fields are documented in core/engine.

export interface ReadOptions {
  column?: string;
  kind?: string;
  dateColumn?: string;
  dateOrder?: string;
  decimal?: string;
  delimiter?: string;
  encoding?: string;
  ticker?: string;
}

export type Period = "day" | "week" | "month" | "period";

export interface Reading {
  column: string;
  kind: "prices" | "percent" | "decimal";
  n: number;
  firstDate: string;
  lastDate: string;
  firstValue: number;
  lastValue: number;
  period: Period;
  notes: string[];
  warnings: string[];
  used: ReadOptions;
  columns: string[];
  dateColumns: string[];
  tickers: string[];
  encodings: string[];
  skipped: { reason: string; count: number; lines: [number, number][] }[];
}

export interface ReadSeries {
  /** The packed series in base64, which only the engine reads. */
  data: string;
  reading: Reading;
  preview: { rows: number[]; dates: string[]; values: number[] };
}

export interface Source extends ReadSeries {
  name: string;
  sample?: string;
}

export interface Input {
  name: string;
  data: string;
  notes: string[];
}

export interface ModelInfo {
  name: string;
  family: string;
  paper: boolean;
}

export interface FitOptions {
  models: string[];
  alpha?: number;
  lowest?: number;
  cap?: number;
  window?: number;
  before?: string;
  paths?: boolean;
}

export interface Parameters {
  params: number[];
  paramNames: string[];
}

export interface LevelFit extends Parameters {
  level: number;
  objective: number;
  forecast: number;
  atCap: boolean;
}

export interface ModelFit extends Parameters {
  name: string;
  var: number;
  es: number;
  flag?: string;
  objective: number | null;
  shape?: [number, number];
  warnings: string[];
  quantiles?: LevelFit[];
}

export interface RiskPath {
  var: number[];
  es: number[];
}

export interface FitResult {
  window: { first: string; last: string; n: number; offset: number };
  alpha: number;
  lowest: number;
  cap: number;
  notes: string[];
  models: ModelFit[];
  paths: RiskPath & { dates: string[]; returns: number[]; violations: number[]; fan?: number[][] };
  truth?: RiskPath;
}

export interface BacktestOptions {
  models: string[];
  alpha?: number;
  lowest?: number;
  cap?: number;
  window?: number[];
  start?: string;
  days?: number;
  refit?: number;
  confidence?: number;
  resamples?: number;
  block?: number;
  seed?: number;
}

export interface BacktestPeriod {
  name: string;
  window: number;
  lowest: number;
  offset: number;
  dates: string[];
  returns: number[];
  notes: string[];
}

export interface Plan {
  blocks: number;
}

export interface BacktestPlan extends Plan {
  models: string[];
  series: BacktestPeriod[];
}

export interface BacktestBlock {
  series: number;
  first: number;
  models: RiskPath[];
}

export interface Test {
  stat: number | null;
  p: number | null;
  why?: string;
  zone?: "green" | "yellow" | "red";
}

export type TestName =
  "kupiec" | "independence" | "conditionalCoverage" | "dq" | "trafficLight" | "mcNeilFrey" | "noldeZiegel" | "acerbiSzekely";

export interface Losses {
  name: string;
  quantileLoss: number;
  quantileRank: number;
  jointLoss: number | null;
  jointRank: number | null;
}

export interface ModelResult extends Losses, RiskPath {
  flags: { day: number; reason: string }[];
  cumulativeLoss: number[] | null;
  violations: number;
  violationRate: number;
  flagged: number;
  tests: Record<TestName, Test>;
  dieboldMariano: Record<string, Test>;
  mcs: { r: number | null; sq: number | null; inR: boolean; inSq: boolean; why?: string };
}

export interface SeriesResult extends BacktestPeriod {
  verdict: string[];
  models: ModelResult[];
}

export interface BacktestResult {
  alpha: number;
  cap: number;
  refit: number;
  confidence: number;
  resamples: number;
  block?: number;
  seed: number;
  series: SeriesResult[];
  summary: (Losses & { inR: number; inSq: number })[];
}

export interface SimulationOptions {
  process?: string;
  reps?: number;
  n?: number;
  grid?: number[];
  lowest?: number[];
  seed?: number;
  alpha?: number;
  cap?: number;
  omega?: number;
  gamma?: number;
  delta?: number;
  nu?: number;
  burnIn?: number;
}

/** The 5th, 25th, 50th, 75th and 95th percentiles. */
export type Spread = [number, number, number, number, number];

export interface SimulationRow {
  estimator: string;
  grid: number;
  lowest: number;
  bias: number;
  biasError: number | null;
  mae: number;
  rmse: number;
  varBias: number;
  flagged: number;
  errors: Spread;
  weights?: { level: number; mean: number; spread: Spread }[];
}

export interface SimulationResult {
  options: Required<SimulationOptions>;
  reps: number;
  trueVar: number;
  trueEs: number;
  rows: SimulationRow[];
}
