// Every kind of analysis. A new one is added here, with a view of the same name.

import { Cancelled, type Engine } from "../engine/client";
import { conventions } from "../engine/generated";
import type { BacktestResult, Fitted } from "../engine/types";
import { count, counted, date, figure, level, money } from "../ui/format";
import { announce } from "../ui/notices";
import { type Backtest, type Forecast, type ForecastSettings, type Simulation, stamp } from "./analysis/analysis";
import { type Kinds, kinds, type Linked } from "./analysis/kind";
import { upgradeBacktest, upgradeFit } from "./analysis/upgrade";
import { withArrays, withModels } from "./links/link";
import { annotateBacktest, annotateFit } from "./state/annotate";
import { requestFor } from "./state/fitting";
import { forecast } from "./state/forecast";
import { forItsModels } from "./state/modelOptions";
import { keepingChoices, openQuestion } from "./state/opening";
import { askingBacktest, askingForecast, askingSimulation } from "./state/question";
import { askAfresh, question, replaceQuestion } from "./state/workspace";
import { isLevelAssumed, judged, openJudged } from "./studies/judged";
import { backtests, simulations } from "./studies/studies";

/** A link to more work than this, in seconds, waits for a click. */
const workWithoutAsking = 2;

async function openForecast(linked: Linked, engine: Engine, shownIn: "forecast" | "data"): Promise<void> {
  const { id, version, title, sources } = linked;
  if (sources.length === 0) throw new Error("This link holds no data to forecast. Ask its sender for a new link.");
  const settings: ForecastSettings = { ...(await withModels(linked)), position: Number(linked.settings.position) || undefined };
  const asked = { version, title, sources, settings };
  const open = (): Promise<void> => openQuestion(async () => (was) => askingForecast(was, asked), { id, shownIn });
  // Data needs no forecast, so it opens even where the model is refused.
  const work = await engine
    .call("fitWork", requestFor(asked))
    .catch((error) => (shownIn === "data" && !(error instanceof Cancelled) ? 0 : Promise.reject(error)));
  if (work <= workWithoutAsking) return open();
  announce(`“${title}” is a large fit that may take a while.`, { label: "Fit it", run: open });
}

async function openBacktest(linked: Linked, engine: Engine): Promise<void> {
  const { id, version, title, sources } = linked;
  const settings = withArrays(await withModels(linked), { window: Number }) as { models: string[] };
  const analysis: Backtest = { ...stamp(id, version), kind: "backtest", title, settings, sources };
  const { work } = await engine.call("planBacktest", backtests.requestFor(analysis));
  keepingChoices(() => kinds.backtest.ask(analysis));
  backtests.offer(analysis, work <= workWithoutAsking);
}

async function openSimulation({ id, version, title, sources, ...linked }: Linked, engine: Engine): Promise<void> {
  const settings = withArrays(linked.settings, { grid: Number, lowest: Number });
  const analysis: Simulation = { ...stamp(id, version), kind: "simulation", title, settings, sources };
  const { work } = await engine.call("planSimulation", settings);
  keepingChoices(() => kinds.simulation.ask(analysis));
  simulations.offer(analysis, work <= workWithoutAsking);
}

function risk({ alpha, unit, models: [model] }: Fitted): string {
  const shown = (value: number): string => (unit === "money" ? money(value, model.var) : `${figure(value)}%`);
  return `${level(1 - alpha)} VaR ${shown(model.var)}, ES ${shown(model.es)}`;
}

function tally(result: BacktestResult): string {
  const [{ models, returns }] = result.series;
  const failed = isLevelAssumed(result) ? 0 : models.filter((model) => model.finding?.outcome === "failed").length;
  return `${counted(models.length, "model")}${failed > 0 ? ` (${failed} failed)` : ""}, ${counted(returns.length, "forecast")}`;
}

/** The choices that forecasts and backtests share. */
function choices({ settings, sources }: Forecast | Backtest): (string | number | false | undefined)[] {
  const { horizon, weights = [], shares, lowest, cap } = settings;
  const used = forItsModels(settings);
  return [
    horizon && counted(horizon, sources[0].reading.period),
    weights.length > 1 && weights.slice(0, 4).map(level).join(" / ") + (weights.length > 4 ? " / …" : ""),
    shares && `${shares.slice(0, 4).map(count).join(" / ")}${shares.length > 4 ? " / …" : ""} shares`,
    ...conventions.map(({ name, label, choices }) => {
      const chosen = used[name];
      if (chosen === true) return label;
      return chosen && `${label}: ${choices?.find((choice) => choice.name === chosen)?.label ?? chosen}`;
    }),
    lowest && `lowest level ${level(lowest)}`,
    cap && `cap ${cap}`,
  ];
}

export function registerKinds(): void {
  Object.assign(kinds, {
    forecast: {
      name: "Forecast",
      mark: { colour: "var", path: "M1 9l3-4 3 8 3-10 3 9 2-3h2" },
      current: forecast,
      detail: risk,
      facts: (analysis) => [
        analysis.result.models[0].name,
        `window ${count(analysis.result.window.n)}`,
        ...choices(analysis),
        analysis.settings.before && `for ${date(analysis.settings.before)}`,
      ],
      upgrade: upgradeFit,
      annotate: annotateFit,
      show: (analysis) => (forecast.value = analysis),
      ask: (analysis) => replaceQuestion({ ...askingForecast(question.value, analysis), id: analysis.id }),
      openLink: openForecast,
    },
    backtest: {
      name: "Backtest",
      mark: { colour: "es", path: "M2 3v4h4M2.5 7a7 7 0 1 1 .2 4.5M9 5v4l3 2" },
      current: backtests.current,
      detail: tally,
      facts: (analysis) => {
        const { alpha, start, expanding, refit } = analysis.settings;
        const window = analysis.result?.series[0].window;
        return [
          alpha && level(1 - alpha),
          window && `${expanding ? "expanding " : ""}window ${count(window)}`,
          ...choices(analysis),
          start && `from ${date(start)}`,
          refit && `refit every ${counted(refit, analysis.sources[0].reading.period)}`,
        ];
      },
      upgrade: upgradeBacktest,
      annotate: annotateBacktest,
      show: (analysis, blocks) => backtests.show(analysis, blocks),
      ask: (analysis) => askAfresh((asked) => askingBacktest(asked, analysis)),
      openLink: openBacktest,
      study: backtests,
    },
    judge: {
      name: "Own forecasts",
      mark: { colour: "es", path: "M2 10l4 4L16 4" },
      current: judged,
      detail: tally,
      facts: ({ result }) => [isLevelAssumed(result) ? "no level given" : level(1 - result.alpha)],
      upgrade: upgradeBacktest,
      show: (analysis) => (judged.value = analysis),
      // Its controls show the analysis itself.
      ask: () => undefined,
      openLink: openJudged,
    },
    simulation: {
      name: "Simulation",
      mark: { colour: "truth", path: "M1 15c5 0 4-12 8-12s3 12 8 12" },
      current: simulations.current,
      detail: ({ reps, options }) => `${counted(reps, "series", "series")} of ${counted(options.n ?? 0, "day")}`,
      facts: ({ settings: { alpha } }) => [alpha && level(1 - alpha)],
      upgrade: async ({ result }) => result,
      show: (analysis, blocks) => simulations.show(analysis, blocks),
      ask: (analysis) => askAfresh((asked) => askingSimulation(asked, analysis)),
      openLink: openSimulation,
      study: simulations,
    },
  } satisfies Kinds);
}
