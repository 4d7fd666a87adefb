import { signal } from "@preact/signals";
import type { Backtest } from "../analysis";
import { inputOf } from "../engine/client";
import type { BacktestBlock, BacktestOptions, BacktestPlan, Source } from "../engine/types";
import { Study } from "../study/Study";

export const quickModels = [
  "WQ-Beta-3-AS",
  "SA-No-BC-3-AS",
  "ES-CAViaR-Mult-AS",
  "GARCH-t",
  "GJR-GARCH-t",
  "Historical",
  "EWMA-Normal",
];

export const backtests = new Study<Backtest, BacktestPlan, BacktestBlock>({ models: quickModels }, ({ settings, sources }) => ({
  operation: "planBacktest",
  request: { inputs: sources.map(inputOf), options: settings },
}));

/** The series in the set-up form. */
export const backtestSeries = signal<Source[]>([]);

/** The latest days to forecast unless told otherwise. Short series are left to the engine, which halves them. */
export function recentDays(sources: Source[]): Pick<BacktestOptions, "days"> {
  const shortest = Math.min(...sources.map(({ reading }) => reading.n));
  return { days: shortest > 1500 ? 500 : shortest > 750 ? 250 : undefined };
}

/** Makes a newly opened series the one to backtest, over a period that it has. */
export function backtestOnly(source: Source): void {
  backtestSeries.value = [source];
  backtests.draft.value = { models: backtests.draft.value.models, ...recentDays([source]) };
}

export function addSeries(source: Source): void {
  const known = backtestSeries.value;
  const detailed = `${source.name}: ${source.reading.used.ticker ?? source.reading.column}`;
  let name = source.name;
  for (let copy = 1; known.some((other) => other.name === name); copy++) name = copy === 1 ? detailed : `${detailed} (${copy})`;
  if (known.length === 0) backtestOnly(source);
  else backtestSeries.value = [...known, { ...source, name }];
}
