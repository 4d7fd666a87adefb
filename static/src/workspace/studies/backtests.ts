import { effect } from "@preact/signals";
import { inputOf } from "../../engine/client";
import type { Source } from "../../engine/types";
import { analysisVersion, type Backtest, type BacktestOptions } from "../analysis/analysis";
import { lastOpened } from "../state/workspace";
import { Study } from "./Study";

export const quickModels = [
  "WQ-Beta-3-AS",
  "SA-No-BC-3-AS",
  "ES-CAViaR-Mult-AS",
  "GARCH-t",
  "GJR-GARCH-t",
  "Historical",
  "EWMA-Normal",
];

export const backtests = new Study<Backtest, "Backtest">(
  "Backtest",
  { models: quickModels },
  ({ settings, sources, version = analysisVersion }) => ({
    inputs: sources.map(inputOf),
    options: { ...settings, defaults: version },
  }),
);

/** The latest days to forecast unless told otherwise. Short series are left to the engine, which halves them. */
export function recentDays(sources: Source[]): Pick<BacktestOptions, "days"> {
  const shortest = Math.min(...sources.map(({ reading }) => reading.n));
  return { days: shortest > 1500 ? 500 : shortest > 750 ? 250 : undefined };
}

// Newly opened data is backtested over a period that it has.
effect(() => {
  if (lastOpened.value) backtests.draft.value = { models: backtests.draft.peek().models, ...recentDays([lastOpened.value]) };
});
