import { computed } from "@preact/signals";
import { inputOf } from "../../engine/client";
import { engine } from "../../engine/scheduler";
import type { AnalysisRequest } from "../analysis/analysis";
import { type Backtest, type BacktestOptions, type Simulation, seriesOf, sizesOf, titleFor } from "../analysis/analysis";
import { askedForecast, forecast, isOutdated } from "../state/forecast";
import { forItsModels, groupFor } from "../state/modelOptions";
import {
  backtestOf,
  firstQuestion,
  forecastOf,
  type Question,
  sameSeries,
  shortest,
  simulationOf,
  withBacktest,
  withData,
} from "../state/question";
import { ask, askAfresh, question } from "../state/workspace";
import { Study } from "./Study";

export const backtests = new Study<Backtest, "Backtest">(
  "Backtest",
  ({ settings: { leftOut: _, listDoubts: _doubts, ...settings }, sources, version }) => ({
    inputs: sources.map(inputOf),
    options: forItsModels({ ...settings, defaults: version }),
  }),
);
export const simulations = new Study<Simulation, "Simulation">("Simulation", ({ settings }) => settings, true);

/** The rivals of a quick comparison. */
export function quickRivals({ sources, settings }: Pick<Question, "sources" | "settings">): string[] {
  return groupFor("quick", sources, sizesOf(settings));
}

export const askedBacktest = computed(() => backtestOf(question.value, quickRivals(question.value)));
export const askedSimulation = computed(() => simulationOf(question.value));

/** What the controls ask in the place of a backtest. One of the forecast's own series is not outdated by others beside it. */
export function askedLike({ sources }: Backtest): AnalysisRequest<BacktestOptions> {
  const isOfHeld = sameSeries(sources, askedForecast.value.sources);
  const held = { ...question.value, sources };
  return isOfHeld ? backtestOf(held, quickRivals(held)) : askedBacktest.value;
}

export function changeBacktest(change: Partial<BacktestOptions>): void {
  ask((asked) => withBacktest(asked, change));
}

export function startBacktest(asked: AnalysisRequest<BacktestOptions>): void {
  const series = seriesOf(asked);
  const titles = [titleFor(series, sizesOf(asked.settings)), asked.sources[series.length]?.name];
  backtests.start({ ...asked, kind: "backtest", title: [...new Set(titles)].filter(Boolean).join(" with ") });
  // On a phone the button is far below the progress.
  scrollTo(0, 0);
}

/** The first 400 days of the paper's empirical study. */
export const paperDesign: BacktestOptions = { models: ["paper"], window: [1900], start: "2008-01-01", days: 400 };

/** Runs that design on each open series by itself, at the paper's level, horizon and conventions. */
export function runPaperDesign(): void {
  askAfresh(({ id, sources }) => withBacktest(withData({ ...firstQuestion, id }, sources), paperDesign));
  startBacktest(askedBacktest.value);
}

/** Backtests the forecast on screen against a few rivals. */
export async function backtestForecast(): Promise<void> {
  const { models } = await engine.call("catalog", { alpha: question.value.settings.alpha });
  const { sources, settings } = forecastOf(question.value);
  // A rival that needs most of a short series for its window would leave little to forecast.
  const isModest = (name: string): boolean =>
    models.some((model) => model.name === name && model.leastWindow < shortest(sources) / 2);
  const own = (!isOutdated.value && forecast.value?.result.models[0].name) || settings.models[0];
  const rivals = quickRivals({ sources, settings }).filter(isModest);
  const design = { models: [...new Set([own, ...rivals])], lowest: settings.lowest, cap: settings.cap };
  ask((asked) => withBacktest({ ...asked, backtest: {}, forecasts: undefined }, design));
  startBacktest(backtestOf({ ...question.value, sources }, []));
}
