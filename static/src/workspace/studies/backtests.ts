import { computed, effect } from "@preact/signals";
import { catalog } from "../../engine/catalog";
import { inputOf } from "../../engine/client";
import type { Source } from "../../engine/types";
import { analysisVersion, type Backtest, type BacktestOptions } from "../analysis/analysis";
import { draft as forecastDraft } from "../state/forecast";
import { lastOpened, sources as openSources, sharedOptions, splitSettings, titleFor } from "../state/workspace";
import { Study } from "./Study";

export const backtests = new Study<Backtest, "Backtest">("Backtest", { models: [] }, ({ settings, sources, version }) => ({
  inputs: sources.map(inputOf),
  options: { ...settings, defaults: version ?? analysisVersion },
}));

/** The user's own model, then the catalog's few for a first backtest. */
export const quickModels = computed(() => {
  const [own] = forecastDraft.value.models;
  return [...new Set([own, ...(catalog.value?.groups.quick ?? [])])].filter((name) => name === own || name !== "auto");
});

/** The set-up form's settings, with those that all views share. */
export const nextSettings = computed(
  (): BacktestOptions => ({ ...splitSettings(backtests.draft.value).own, ...sharedOptions.value }),
);

export function startBacktest(sources: Source[]): void {
  const settings = nextSettings.value;
  backtests.draft.value = settings;
  backtests.start({ kind: "backtest", title: titleFor(sources, settings.weights), sources });
  // On a phone the button is far below the progress.
  scrollTo(0, 0);
}

export function shortest(sources: Source[]): number {
  return Math.min(...sources.map(({ reading }) => reading.n));
}

/** The latest days to forecast unless told otherwise. Short series are left to the engine, which halves them. */
export function recentDays(sources: Source[]): Pick<BacktestOptions, "days"> {
  const length = shortest(sources);
  return { days: length > 1500 ? 500 : length > 750 ? 250 : undefined };
}

/** A window that the user chose for a forecast, if it leaves the days to forecast. */
export function keptWindow(window: number | undefined, sources: Source[], days?: number): number[] | undefined {
  const length = shortest(sources);
  return window !== undefined && window + (days ?? length / 2) < length ? [window] : undefined;
}

// Newly opened data is backtested over a period that it has.
effect(() => {
  if (lastOpened.value) backtests.draft.value = { models: backtests.draft.peek().models, ...recentDays([lastOpened.value]) };
});

const forecastWindow = computed(() => forecastDraft.value.window);
effect(() => {
  const draft = backtests.draft.peek();
  backtests.draft.value = { ...draft, window: keptWindow(forecastWindow.value, openSources.peek(), draft.days) };
});

// Until the user chooses others, the models are the quick comparison's.
let offered = backtests.draft.peek().models;
effect(() => {
  const [quick, draft] = [quickModels.value, backtests.draft.peek()];
  if (String(draft.models) === String(offered)) backtests.draft.value = { ...draft, models: quick };
  offered = quick;
});
