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
