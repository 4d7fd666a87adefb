import type { BacktestResult, ModelOptions, Period, SeriesResult, Source } from "../../engine/types";
import { count, counted, joined, level, span } from "../../ui/format";
import { citation } from "../../ui/Methods";
import { cited, modelSources } from "../../ui/references";
import type { Subject } from "../../ui/subject";
import { csv } from "../../ui/table";
import { type Backtest, type Judged, seriesOf, sizesOf } from "../../workspace/analysis/analysis";
import { backtestWarnings, columnsText, doubtsOf, positionText } from "../../workspace/analysis/describe";
import { choiceWords } from "../../workspace/intake/ReadingControls";
import { findingsOf, lossOf, verdictText } from "./tables";
import type { Models } from "./useModels";

function modelNames({ series }: BacktestResult): string[] {
  return [...new Set(series.flatMap(({ models }) => models.map(({ name }) => name)))];
}

/** The catalog's models among them, without the user's own and the combinations. */
export function fittedNames({ series }: BacktestResult): string[] {
  return [...new Set(series.flatMap(({ modelNames = [] }) => modelNames))];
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

/** How forecasts were made from other forecasts. */
function derivedText({ addedEs, combined, models }: SeriesResult): (string | false | undefined)[] {
  return [
    addedEs &&
      `The ES of ${listed(addedEs)} was made from its quantiles by the second step of ${citation}, with Beta weights refitted ` +
        "every 25 forecasts on earlier ones only. As Tailweight’s extension, it was shrunk towards the ES that a Student t " +
        "with 6 degrees of freedom implies, more so in the first forecasts. The plain mean of the quantiles is shown beside it.",
    combined && `Combined-Mean is the mean of the forecasts of ${listed(combined)}.`,
    combined &&
      models.some(({ name }) => name === "Combined-Score") &&
      `Combined-Score weights them by exp(−0.02 C), where C is the joint loss so far ${cited("taylorCombinations")}.`,
  ];
}

function judgingText(result: BacktestResult): string[] {
  const [first] = result.series;
  const hasES = first.models.some(({ es }) => es.length > 0);
  const block = result.block ?? "the square root of the number of forecasts";
  const bootstrap = `${count(result.resamples)} stationary-bootstrap resamples ${cited("politisRomano")}, mean block ${block}, seed ${result.seed}`;
  const hasFZ0 = first.models.some(({ fz0 }) => fz0 !== undefined);
  const flagged = result.series.flatMap((series) => series.models).reduce((sum, model) => sum + model.flagged, 0);
  return [
    ...derivedText(first),
    findingsOf(first) && verdictText(first),
    `We also report the tests of unconditional coverage ${cited("kupiec")}, conditional coverage ${cited("christoffersen")} ` +
      `and dynamic quantiles ${cited("engleManganelli")}.`,
    hasES && `For ES, we also report a calibration test ${cited("noldeZiegel")} and the statistic Z2 ${cited("acerbiSzekely")}.`,
    `Forecasts were scored by the quantile loss ${cited("koenkerBassett")}` +
      `${hasES ? ` and the asymmetric Laplace (joint) loss ${cited("taylorLaplace")}` : ""}.`,
    hasFZ0 && `The mean FZ0 loss ${cited("patton")} is also given.`,
    first.models.length > 1 &&
      `Models were compared on the ${lossOf(first)} by the ${level(result.confidence)} model confidence set ` +
        `${cited("hansenSet")}, with the R and SQ statistics and ${bootstrap}. ` +
        `Pairs of models were compared by the Diebold–Mariano test ${cited("dieboldMariano")}.`,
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

export function methodsText(result: BacktestResult, { infos, horizonText }: Models): string {
  const { conventions, expanding, refit } = result;
  const { horizon } = conventions;
  const [{ step, submitted }] = result.series;
  const names = fittedNames(result);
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
    modelSources(infos),
    submitted && `The forecasts of ${listed(submitted)} were made outside Tailweight, and were judged on the same days.`,
    ours.length > 0 &&
      `${listed(ours)} ${ours.length > 1 ? "are" : "is"} Tailweight’s extension, not Storti and Wang’s, ` +
        `and the penalty on the volatility expresses prior beliefs about daily returns.`,
    `The data are ${data.join("; ")}.`,
    uses("range") && "WQ-Range also used each day’s high and low, so it used more data than the paper’s models do.",
    horizon > 1 && "The periods do not overlap.",
    horizonText,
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
  const { addedEs, combined } = shown[0];
  const derived =
    (addedEs ? ` The ES of ${listed(addedEs)} was made from its quantiles, by the weighted-quantile method.` : "") +
    (combined ? ` The combinations average ${listed(combined)}.` : "");
  const checks = shown.length > 1 ? result.failedChecks : shown[0].failedChecks;
  const failed = (checks ?? []).map(({ text }) => text);
  if (analysis.kind === "judge") {
    const data = shown.map((series) => `${[...new Set([analysis.title, series.name])].join(": ")} (${forecastsText(series, 1)})`);
    return {
      data: `This is for ${data.join("; ")}.`,
      forecasts: `The forecasts were made outside Tailweight, at ${level(1 - result.alpha)} confidence.${derived}`,
      doubts: [...new Set([...judgedDoubts, ...failed])],
    };
  }
  const { settings } = analysis;
  const sources = seriesOf(analysis);
  const own = shown[0].submitted ? ` Those of ${listed(shown[0].submitted)} were made outside Tailweight.` : "";
  const held = (series: SeriesResult): Source[] => (sizesOf(settings) ? sources : [sources[result.series.indexOf(series)]]);
  const data = shown.map(
    (series) =>
      `${positionText({ sources: held(series), settings })}, with ${windowText(series, result.expanding)} and ${forecastsText(series, 1)}`,
  );
  return {
    data: `This is a backtest of ${data.join("; ")}.`,
    forecasts: forecasts + own + derived,
    doubts: [...doubtsOf({ sources: shown.flatMap(held), settings }, backtestWarnings(shown.flatMap(held), shown)), ...failed],
  };
}

export function judgedMethodsText(result: BacktestResult): string {
  const hasES = result.series[0].models.some(({ es }) => es.length > 0);
  const [{ combined, addedEs = [] }] = result.series;
  const isGiven = (name: string): boolean =>
    (combined?.includes(name) ?? true) && !addedEs.some((model) => name === `${model} (plain mean)`);
  const data = result.series.map((series) => `${series.name} (${forecastsText(series, 1)}; in ${series.unit})`);
  return [
    `We judged forecasts of Value-at-Risk${hasES ? " and Expected Shortfall" : ""} at ${levelText(result)},`,
    `made outside Tailweight, from ${listed(modelNames(result).filter(isGiven))}.`,
    `The data are ${data.join("; ")}.`,
    ...judgingText(result),
  ].join(" ");
}
