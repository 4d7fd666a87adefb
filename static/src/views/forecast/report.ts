import type { Fitted, Interval } from "../../engine/types";
import { count, date, figure, level, span } from "../../ui/format";
import { modelSources } from "../../ui/references";
import type { Subject } from "../../ui/subject";
import { csv } from "../../ui/table";
import { columnOf, type Forecast } from "../../workspace/analysis/analysis";
import { columnsText, doubtsOfForecast, positionText } from "../../workspace/analysis/describe";
import { endsText, forecastPeriod, horizonText, inUnit } from "./units";

/** The fitted values of each day in the window, then the forecast. */
export function dailyCsv({ result }: Forecast): string {
  const { paths, window, truth } = result;
  const [model] = result.models;
  const violations = new Set(paths.violations);
  const truthOn = (day: number): number[] => (truth ? [truth.var[day], truth.es[day]] : []);
  const unusable = (day: number): string =>
    paths.es[day] <= paths.var[day] && paths.var[day] < 0 ? "" : "fitted values outside ES <= VaR < 0";
  return csv([
    [
      window.last ? "date" : "number",
      "model",
      "return",
      "var",
      "es",
      "violation",
      "flag",
      ...(truth ? ["true_var", "true_es"] : []),
    ],
    ...paths.returns.map((r, day) => [
      paths.dates[day] ?? window.offset + day + 1,
      ...[model.name, r, paths.var[day], paths.es[day], Number(violations.has(day)), unusable(day), ...truthOn(day)],
    ]),
    ["forecast", model.name, null, model.oneStep.var, model.oneStep.es, null, model.flag ?? "", ...truthOn(window.n)],
    ...(result.settings.horizon > 1
      ? [[`forecast for ${horizonText(result)}`, model.name, null, model.var, model.es, null, model.flag ?? ""]]
      : []),
  ]);
}

export function monteCarloError({ models: [{ monteCarloError: error }], unit }: Fitted): string {
  const points = unit === "money" ? "" : " percentage points";
  return error ? `The Monte Carlo standard error is ${figure(error.var)}${points} for VaR and ${figure(error.es)} for ES.` : "";
}

function describePosition({ sources, result }: Forecast): string {
  const { parts } = result.position;
  const kind = result.unit === "money" ? "profit and loss" : `percent ${result.settings.returns} returns`;
  return `${kind} ${parts ? "of" : "from"} ${columnsText(sources.map(columnOf), parts)}`;
}

function describeInterval(result: Fitted, { coverage, draws, text, ...ends }: Interval): string {
  const method = `A bootstrap of ${draws} redrawn samples (seed ${result.settings.seed}) gave a ${level(coverage)} percentile interval`;
  return `${method} of ${endsText(result, ends.var)} for VaR, and ${endsText(result, ends.es)} for ES. ${text}`;
}

export function subjectOf(analysis: Forecast): Subject {
  const { result, settings } = analysis;
  const { window, alpha, models } = result;
  const returns = `${count(window.n)} ${settings.simulation ? "simulated " : ""}returns${span(window.first, window.last)}`;
  const replaced = models[0].flag ? ` It was replaced: ${models[0].flag}.` : "";
  return {
    data: `This is for ${positionText(analysis)}, with a window of ${returns}.`,
    forecasts: `The forecast is by ${models[0].name}, at ${level(1 - alpha)} confidence, for ${forecastPeriod(result)}.${replaced}`,
    doubts: doubtsOfForecast(analysis),
  };
}

export function methodsText(analysis: Forecast, interval?: Interval): string {
  const { result, settings } = analysis;
  const { window, position, auto } = result;
  const [model] = result.models;
  const { horizon, seed } = result.settings;
  const sentences = [
    `We forecast Value-at-Risk and Expected Shortfall ${horizon === 1 ? "one " : ""}${horizonText(result)} ahead at ${level(1 - result.alpha)} confidence (a ${level(result.alpha)} tail) with ${model.name}. The data are ${describePosition(analysis)}: ${count(window.n)} returns${span(window.first, window.last)}.`,
    settings.before && `Only data from before ${date(settings.before)} was used.`,
    settings.simulation && "The series is simulated.",
    ...doubtsOfForecast(analysis),
    ...position.notes,
    auto && `The model was chosen by a fixed rule: ${auto.why.replace(/^The/, "the")}`,
    model.methodText,
    modelSources([model.about]),
    model.ruleText,
    model.monteCarloError && `The seed was ${seed}. ${monteCarloError(result)}`,
    horizon > 1 &&
      model.rootTime.es !== model.es &&
      `The √h rule would give ${inUnit(result, model.rootTime.var)} and ${inUnit(result, model.rootTime.es)}.`,
    model.flag && `The forecast was replaced: ${model.flag}.`,
    result.conventionsText,
    interval && describeInterval(result, interval),
    ...(result.failedChecks ?? []).map(({ text }) => text),
    "The calculations were made with Tailweight.",
  ];
  return sentences.filter(Boolean).join(" ");
}
