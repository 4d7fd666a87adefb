import type { Spread } from "../../engine/types";
import type { Painter } from "./painter";

/** The palette's names, as in the style sheet's custom properties. */
export type Colour = "ink" | "muted" | "returns" | "var" | "es" | "truth" | "violet" | "gold" | "accent";

export interface Trace {
  label: string;
  values: (number | null)[];
  colour: Colour;
  /** A line if left out. An area reaches to zero; a box takes its shape from spreads; a pin is a vertical line. */
  style?: "thin" | "dashed" | "dots" | "specks" | "bars" | "area" | "histogram" | "boxes" | "pins";
  spreads?: Spread[];
  opacity?: number;
  /** Puts bars to the left or right of their place, to stand beside another trace's. */
  side?: -1 | 1;
  /** Drawn, but left out of the legend. */
  quiet?: boolean;
}

/** The horizontal axis: days (by number where undated), named categories, or numbers. */
export type Across =
  | { dates: string[]; numbers: number[]; unit: string }
  | { categories: string[]; label: string }
  | { values: number[]; label: string };

export interface ChartSpec {
  title: string;
  across: Across;
  traces: Trace[];
  yLabel: string;
  height?: number;
  includeZero?: boolean;
  /** Leaves out the vertical axis, where only the shape matters. */
  unscaled?: boolean;
  /** The values to make room for, in place of all the traces'. */
  yReach?: [low: number, high: number];
  /** Further values to make room for. */
  marks?: number[];
  /** Room around the plot for what is painted or laid over it. */
  padding?: { top: number; right: number };
  /** Draws notes over the traces. */
  paint?: (painter: Painter) => void;
  /** Pairs of traces, by index, to shade between. */
  shade?: [upper: number, lower: number][];
}

/** The axis for `length` consecutive returns, of which `offset` earlier ones are not shown. */
export function timeline(dates: string[], length: number, offset: number): Across {
  return { dates, numbers: Array.from({ length }, (_, i) => offset + i + 1), unit: "Return" };
}
