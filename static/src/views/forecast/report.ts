import { weightedParts } from "../../engine/catalog";
import { count, level, span } from "../../ui/format";
import { citation, describeReturns } from "../../ui/Methods";
import { csv } from "../../ui/table";
import type { Forecast } from "../../workspace/analysis/analysis";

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
    ["forecast", model.name, null, model.var, model.es, null, model.flag ?? "", ...truthOn(window.n)],
  ]);
}

export function methodsText({ result, sources, settings }: Forecast): string {
  const [model] = result.models;
  const parts = weightedParts(model.name);
  const sentences = [
    `We forecast Value-at-Risk and Expected Shortfall one ${sources[0].reading.period} ahead at the ${level(result.alpha)} level with ${model.name}, from ${describeReturns(sources[0])}: ${count(result.window.n)} returns${span(result.window.first, result.window.last)}.`,
    settings.simulation && "The series is simulated.",
    parts &&
      `Following ${citation}, CAViaR-${parts.spec} models were fitted at ${parts.grid} equally spaced levels from ${level(result.lowest)} to ${level(result.alpha)} and sorted, and ES was formed from them by the ${parts.estimator} estimator, any free weights minimising the asymmetric Laplace score.`,
    model.paramNames.includes("persistence") || parts ? `Persistence was capped at ${result.cap}.` : "",
    model.flag && `The forecast was replaced: ${model.flag}.`,
    "The calculations were made with Tailweight.",
  ];
  return sentences.filter(Boolean).join(" ");
}
