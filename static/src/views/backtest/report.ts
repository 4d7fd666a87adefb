import { drawsOutcomes } from "../../engine/catalog";
import type { BacktestResult, ModelInfo, ModelOptions, Period, SeriesResult, Source } from "../../engine/types";
import { count, counted, joined, level, span } from "../../ui/format";
import { citation } from "../../ui/Methods";
import type { Subject } from "../../ui/subject";
import { csv } from "../../ui/table";
import { type Backtest, type Judged, sizesOf } from "../../workspace/analysis/analysis";
import { backtestWarnings, columnsText, doubtsOf, positionText } from "../../workspace/analysis/describe";
import { choiceWords } from "../../workspace/intake/ReadingControls";
import { findingsOf, lossOf, verdictText } from "./tables";

export function modelNames({ series }: BacktestResult): string[] {
  return [...new Set(series.flatMap(({ models }) => models.map(({ name }) => name)))];
}

/** One row a day and series, with three columns for each model. The last two let it be judged again as it was. */
export function dailyCsv(result: BacktestResult): string {
  const names = modelNames(result);
  const header = [
    "series",
    "date",
    "return",
    ...names.flatMap((name) => [`${name} var`, `${name} es`, `${name} flag`]),
    "alpha",
    "unit",
  ];
  const rows = result.series.flatMap(({ name, dates, offset, returns, unit, models }) => {
    const columns = names.map((wanted) => models.find((model) => model.name === wanted));
    const flags = columns.map((model) => new Map(model?.flags.map(({ day, reason }) => [day, reason])));
    return returns.map((r, day) => [
      ...[name, dates[day] ?? offset + day * result.conventions.horizon + 1, r],
      ...columns.flatMap((model, i) => [model?.var[day] ?? null, model?.es[day] ?? null, flags[i].get(day) ?? ""]),
      ...[result.alpha, unit],
    ]);
  });
  return csv([header, ...rows]);
}

export function forecastsText({ returns, dates, step }: Period, horizon: number): string {
  const length = horizon > 1 ? ` of ${counted(horizon, step)}` : "";
  return counted(returns.length, "forecast") + length + span(dates[0], dates.at(-1));
}

export function windowText({ window }: Period, expanding: boolean): string {
  return expanding ? `a window that expands from ${count(window)} returns` : `a rolling window of ${count(window)} returns`;
}

export function subtitle(result: BacktestResult): string {
  const [first] = result.series;
  const { horizon } = result.conventions;
  return [
    `${level(1 - result.alpha)} confidence`,
    result.series.length > 1
      ? `${result.series.length} series${horizon > 1 ? `, ${counted(horizon, first.step)} ahead` : ""}`
      : forecastsText(first, horizon),
  ]
    .filter(Boolean)
    .join(" · ");
}

/** Which columns a backtest read, how, and with which conventions. Forecasts made elsewhere have none. */
export function readingNotes({ columns, parts, conventionsText }: Period): string[] {
  if (!columns) return [];
  const read = columns.map(({ name, column, kind }, i) => {
    const weight = parts ? `, weight ${Number(parts[i].weight.toPrecision(4))}` : "";
    return `${name}: column “${column}”, read as ${choiceWords[kind].toLowerCase()}${weight}.`;
  });
  return conventionsText ? [...read, conventionsText] : read;
}

function listed(names: string[]): string {
  return names.length > 12 ? `${names.length} models` : joined(names);
}

function dataText({ columns = [], parts, unit }: SeriesResult): string {
  const kind = unit === "money" ? "the profit and loss" : "the percent returns";
  return `${kind} of ${columnsText(columns, parts)}`;
}

function judgingText(result: BacktestResult): string[] {
  const [first] = result.series;
  const hasES = first.models.some(({ es }) => es.length > 0);
  const block = result.block ?? "the square root of the number of forecasts";
  const bootstrap = `${count(result.resamples)} stationary-bootstrap resamples, mean block ${block}, seed ${result.seed}`;
  const flagged = result.series.flatMap((series) => series.models).reduce((sum, model) => sum + model.flagged, 0);
  return [
    findingsOf(first) && verdictText(first),
    `Forecasts were scored by the quantile loss${hasES ? " and the asymmetric Laplace (joint) loss" : ""}.`,
    first.models.length > 1 &&
      `Models were compared on the ${lossOf(first)} by the ${level(result.confidence)} model confidence set ` +
        `(R and SQ statistics; ${bootstrap}).`,
    flagged > 0 &&
      `In ${counted(flagged, "case")} a model gave no usable forecast. It was then flagged, and a simpler one was used, ` +
        `such as the simple mean of the quantiles or the Historical forecast.`,
    ...(result.failedChecks ?? []).map(({ text }) => text),
    "The calculations were made with Tailweight.",
  ].filter((text) => typeof text === "string");
}

function levelText({ alpha }: BacktestResult): string {
  return `${level(1 - alpha)} confidence (a tail of ${level(alpha)})`;
}

/** How each model reached the horizon. */
function horizonSentences({ conventions: { horizon, horizonRule, draws } }: BacktestResult, infos: ModelInfo[]): string[] {
  const direct = horizonRule === "blocks" ? "in blocks that do not overlap" : "which overlap";
  const ways = infos.map((info) => {
    if (drawsOutcomes(info) || (horizon > 1 && info.recursive)) return `simulated ${count(draws)} paths`;
    if (horizon === 1) return "";
    if (horizonRule && info.uses.horizonRule) return `used the window’s returns over the whole horizon, ${direct}`;
    return "used the square root of time";
  });
  return [...new Set(ways)]
    .filter(Boolean)
    .map((way) => `${listed(infos.filter((_, i) => ways[i] === way).map(({ name }) => name))} ${way}.`);
}

export function methodsText(result: BacktestResult, infos: ModelInfo[]): string {
  const { conventions, expanding, refit } = result;
  const { horizon } = conventions;
  const [{ step }] = result.series;
  const names = modelNames(result);
  const uses = (option: keyof ModelOptions): boolean => infos.some((info) => info.uses[option]);
  const ours = infos.filter(({ origin }) => origin === "extension").map(({ name }) => name);
  const data = result.series.map((series) => {
    const grid = uses("lowest") ? `; lowest grid level ${level(series.lowest)}` : "";
    return `${dataText(series)} (${forecastsText(series, horizon)}; ${windowText(series, expanding)}${grid})`;
  });
  const worded = result.series.map(({ conventionsText }) => conventionsText);
  const conventionsTexts =
    new Set(worded).size > 1 ? result.series.map(({ name }, i) => `For ${name}: ${worded[i]}`) : worded.slice(0, 1);
  return [
    `We backtested forecasts of Value-at-Risk and Expected Shortfall, ${horizon > 1 ? counted(horizon, step) : `one ${step}`} ahead`,
    `at ${levelText(result)}, from ${listed(names)}, following the design of ${citation}.`,
    ours.length > 0 &&
      `${listed(ours)} ${ours.length > 1 ? "are" : "is"} Tailweight’s extension, not Storti and Wang’s, ` +
        `and the penalty on the volatility expresses prior beliefs about daily returns.`,
    `The data are ${data.join("; ")}.`,
    uses("range") && "WQ-Range also used each day’s high and low, so it used more data than the paper’s models do.",
    horizon > 1 && "The periods do not overlap.",
    ...horizonSentences(result, infos),
    `Models were refitted ${refit <= horizon ? "for every forecast" : `every ${counted(horizon * Math.ceil(refit / horizon), step)}`}.`,
    uses("cap") && `The persistence of quantile and expectile models was capped at ${result.cap}.`,
    ...conventionsTexts,
    ...judgingText(result),
  ]
    .filter(Boolean)
    .join(" ");
}

/** What a table of these series is about. `judgedDoubts` are those of forecasts that were made elsewhere. */
export function subjectOf(
  analysis: Backtest | Judged,
  result: BacktestResult,
  shown: SeriesResult[],
  judgedDoubts: string[] = [],
): Subject {
  const horizon = result.conventions.horizon || 1;
  const forecasts = `The forecasts are at ${level(1 - result.alpha)} confidence, for ${counted(horizon, shown[0].step)} ahead.`;
  if (analysis.kind === "judge") {
    const data = shown.map((series) => `${[...new Set([analysis.title, series.name])].join(": ")} (${forecastsText(series, 1)})`);
    return {
      data: `This is for ${data.join("; ")}.`,
      forecasts: `The forecasts were made outside Tailweight, at ${level(1 - result.alpha)} confidence.`,
      doubts: [...new Set(judgedDoubts)],
    };
  }
  const { sources, settings } = analysis;
  const held = (series: SeriesResult): Source[] => (sizesOf(settings) ? sources : [sources[result.series.indexOf(series)]]);
  const data = shown.map(
    (series) =>
      `${positionText({ sources: held(series), settings })}, with ${windowText(series, result.expanding)} and ${forecastsText(series, 1)}`,
  );
  return {
    data: `This is a backtest of ${data.join("; ")}.`,
    forecasts,
    doubts: doubtsOf({ sources: shown.flatMap(held), settings }, backtestWarnings(shown.flatMap(held), shown)),
  };
}

export function judgedMethodsText(result: BacktestResult): string {
  const hasES = result.series[0].models.some(({ es }) => es.length > 0);
  const data = result.series.map((series) => `${series.name} (${forecastsText(series, 1)}; in ${series.unit})`);
  return [
    `We judged forecasts of Value-at-Risk${hasES ? " and Expected Shortfall" : ""} at ${levelText(result)},`,
    `made outside Tailweight, from ${listed(modelNames(result))}.`,
    `The data are ${data.join("; ")}.`,
    ...judgingText(result),
  ].join(" ");
}
