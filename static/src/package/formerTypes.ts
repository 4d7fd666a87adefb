// Types that a release of the npm package exported, and that the engine no longer has. A program may still name them.
import type { DescribeOptions, Description } from "../engine/generated";

/** Another name of Description. */
export type Diagnosis = Description;

/** Another name of DescribeOptions. */
export type DiagnoseOptions = DescribeOptions;

/** @deprecated No function of the package takes or gives it. */
export interface Breaches {
  var: number[];
  violations: number[];
  busiest: number;
}

/** @deprecated No function of the package takes or gives it. */
export interface Rewritten {
  result?: unknown;
}

/** @deprecated No function of the package takes or gives it. */
export interface SavedAnalysis {
  version: number;
  kind: string;
  settings: unknown;
  sources: unknown[];
  result?: unknown;
  blocks: SavedBlock[];
}

/** @deprecated No function of the package takes or gives it. */
export interface SavedBlock {
  index: number;
  block: unknown;
}

/** @deprecated No function of the package takes or gives it. */
export interface LessonRequest {
  returns: number[];
  alpha: number;
  nu: number;
  grid: number;
  lowest: number;
  spec: string;
  cap: number;
  trial: [number, number, number] | null;
}

/** @deprecated No function of the package takes or gives it. */
export interface LessonAverageResult {
  quantiles: LessonCurve;
  grid: LessonCurve;
  mean: number;
  es: number;
  bias: number;
}

/** @deprecated No function of the package takes or gives it. */
export interface LessonCurve {
  x: number[];
  y: number[];
}

/** @deprecated No function of the package takes or gives it. */
export interface LessonPersistenceResult {
  loss: LessonCurve;
  best: number;
  bestLoss: number;
  atCap: boolean;
}

/** @deprecated No function of the package takes or gives it. */
export interface LessonTailResult {
  density: LessonCurve;
  histogram: number[];
  volatility: number;
  var: number;
  es: number;
  observedVar: number;
  observedEs: number;
}

/** @deprecated No function of the package takes or gives it. */
export interface LessonWeightsResult {
  levels: number[];
  fitted: LessonWeighting;
  trial: LessonWeighting;
}

/** @deprecated No function of the package takes or gives it. */
export interface LessonWeighting {
  a: number;
  b: number;
  intercept: number;
  weights: number[];
  sum: number;
  es: number;
  score: number | null;
}
