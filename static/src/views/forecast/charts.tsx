import type { JSX } from "preact";
import type { Fitted, ModelFit } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { riskTraces } from "../../ui/chart/risk";
import { type Trace, timeline } from "../../ui/chart/spec";
import { count, counted, figure, fixed, level } from "../../ui/format";
import { Term } from "../../ui/Term";

interface Props {
  result: Fitted;
  period: string;
}

export function FittedChart({ result, period }: Props): JSX.Element {
  const { paths, window, truth } = result;
  const violations = new Set(paths.violations);
  const traces = riskTraces(paths.returns, paths, (day) => violations.has(day));
  if (truth) {
    traces.splice(
      3,
      0,
      { label: "True VaR", values: truth.var.slice(0, -1), colour: "truth", style: "thin" },
      { label: "True ES", values: truth.es.slice(0, -1), colour: "truth", style: "dashed" },
    );
  }
  return (
    <Chart
      title="Returns with the fitted VaR and ES"
      caption={
        <>
          The return fell below VaR in {count(violations.size)} of {counted(window.n, period)} (
          {level(violations.size / window.n)}). The model was fitted to these same returns, so only a{" "}
          <Term to="backtest">backtest</Term> is a fair test. Drag to zoom.
        </>
      }
      across={timeline(paths.dates, window.n, window.offset)}
      traces={traces}
      yLabel="Return, %"
      height={320}
    />
  );
}

export function FanChart({ result, period }: Props): JSX.Element {
  const { paths, window } = result;
  const fan = paths.fan ?? [];
  const levels = result.models[0].quantiles ?? [];
  const days = fan[0].length - 1;
  const last = fan.length - 1;
  const quantiles = fan.map(
    (values, i): Trace => ({
      label: level(levels[i].level),
      values: values.slice(0, days),
      colour: "var",
      style: i === last ? undefined : "thin",
      opacity: 0.35 + (0.65 * i) / last,
      quiet: fan.length > 3 && i > 0 && i < last,
    }),
  );
  return (
    <Chart
      title="The fan of tail quantiles"
      caption={
        <>
          Step 1: a <Term to="caviar">CAViaR</Term> model for each of {fan.length} levels, over the last {counted(days, period)}.
          The forecasts run from {figure(fan[last][days])}% to {figure(fan[0][days])}%.
        </>
      }
      across={timeline(paths.dates.slice(-days), days, window.offset + window.n - days)}
      traces={[...quantiles, { label: "ES", values: paths.es.slice(-days), colour: "es" }]}
      shade={[[last, 0]]}
      yLabel="Return, %"
      height={240}
    />
  );
}

export function WeightsChart({ model }: { model: ModelFit }): JSX.Element {
  const [intercept, ...weights] = model.params;
  const sum = weights.reduce((total, weight) => total + weight, 0);
  return (
    <Chart
      title="The fitted weights"
      caption={
        <>
          Step 2: ES is an intercept of {fixed(intercept, 3)} plus the quantiles times these <Term to="weights">weights</Term>,
          which sum to {fixed(sum, 3)}.
        </>
      }
      across={{ categories: (model.quantiles ?? []).map((quantile) => level(quantile.level)), label: "Level" }}
      traces={[{ label: "Weight", values: weights, colour: "es", style: "bars" }]}
      yLabel="Weight"
      includeZero
      height={240}
    />
  );
}
