import type { Spread } from "../../engine/types";

/** The palette's names, as in the style sheet's custom properties. */
export type Colour = "ink" | "muted" | "returns" | "var" | "es" | "truth";

export interface Trace {
  label: string;
  values: (number | null)[];
  colour: Colour;
  /** A line if left out. An area reaches to zero; a box takes its shape from spreads; a pin is a vertical line. */
  style?: "thin" | "dashed" | "dots" | "bars" | "area" | "histogram" | "boxes" | "pins";
  spreads?: Spread[];
  opacity?: number;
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
  /** Pairs of traces, by index, to shade between. */
  shade?: [upper: number, lower: number][];
}

/** The axis for `length` consecutive returns, of which `offset` earlier ones are not shown. */
export function timeline(dates: string[], length: number, offset: number): Across {
  return { dates, numbers: Array.from({ length }, (_, i) => offset + i + 1), unit: "Return" };
}
