import type { BacktestResult } from "../../engine/types";
import { commonPeriod, count, counted, level, span } from "../../ui/format";
import { citation, describeReturns } from "../../ui/Methods";
import { csv } from "../../ui/table";
import type { Backtest } from "../../workspace/analysis/analysis";

/** One row a day and series, with three columns for each model. */
export function dailyCsv({ series, summary }: BacktestResult): string {
  const header = ["series", "date", "return", ...summary.flatMap(({ name }) => [`${name} var`, `${name} es`, `${name} flag`])];
  const rows = series.flatMap(({ name, dates, offset, returns, models }) => {
    const flags = models.map((model) => new Map(model.flags.map(({ day, reason }) => [day, reason])));
    return returns.map((r, day) => [
      ...[name, dates[day] ?? offset + day + 1, r],
      ...models.flatMap((model, i) => [model.var[day], model.es[day], flags[i].get(day) ?? ""]),
    ]);
  });
  return csv([header, ...rows]);
}

export function methodsText({ sources }: Backtest, result: BacktestResult): string {
  const period = commonPeriod(sources.map(({ reading }) => reading.period));
  const names = result.summary.map(({ name }) => name);
  const models = names.length > 8 ? `${names.length} models` : names.join(", ");
  const data = result.series.map(
    ({ returns, dates, window, lowest }, i) =>
      `${describeReturns(sources[i])} (${counted(returns.length, "forecast")}${span(dates[0], dates.at(-1))}; a rolling window of ${count(window)}; lowest grid level ${level(lowest)})`,
  );
  const flagged = result.series.flatMap((series) => series.models).reduce((sum, model) => sum + model.flagged, 0);
  return [
    `We backtested forecasts of Value-at-Risk and Expected Shortfall, one ${period} ahead at the ${level(result.alpha)} level, from ${models}, following the design of ${citation}.`,
    `The data are ${data.join("; ")}.`,
    `Models were refitted every ${result.refit === 1 ? period : counted(result.refit, period)}, with the persistence of quantile and expectile models capped at ${result.cap}.`,
    `Forecasts were judged by the quantile loss and the asymmetric Laplace score, and compared by the ${level(result.confidence)} model confidence set (R and SQ statistics; ${count(result.resamples)} stationary-bootstrap resamples, mean block ${result.block ?? "the square root of the number of forecasts"}, seed ${result.seed}).`,
    `${counted(flagged, "unusable forecast was", "unusable forecasts were")} replaced, by the plain mean of the quantiles or by the Historical forecast.`,
    "The calculations were made with Tailweight.",
  ].join(" ");
}
