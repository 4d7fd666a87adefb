import type { JSX } from "preact";
import type { ModelResult } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { daysOf, type ForecastsProps, returnLabel } from "../../ui/chart/ForecastsChart";
import { riskTraces } from "../../ui/chart/risk";
import type { Trace } from "../../ui/chart/spec";
import { backtests } from "../../workspace/studies/studies";
import { lossOf } from "./tables";

/** The first model's forecasts on the series being worked on, filling in as blocks finish. */
export function LiveChart(): JSX.Element | null {
  const plan = backtests.plan.value;
  if (!plan) return null;
  const blocks = [...backtests.blocks.value.values()];
  const shown = blocks.reduce((latest, block) => Math.max(latest, block.series), 0);
  const series = plan.series[shown];
  const path = { var: series.returns.map((): number | null => null), es: series.returns.map((): number | null => null) };
  for (const { first, models } of blocks.filter((block) => block.series === shown)) {
    for (const measure of ["var", "es"] as const) path[measure].splice(first, models[0][measure].length, ...models[0][measure]);
  }
  return (
    <Chart
      title="Forecasts so far"
      caption={`${series.modelNames?.[0]} on ${series.name}.`}
      across={daysOf(series)}
      traces={riskTraces(series.returns, path, (day) => series.returns[day] < (path.var[day] ?? -Infinity))}
      yLabel={returnLabel(series)}
      height={320}
    />
  );
}

export function CumulativeChart({
  series,
  model,
  benchmark,
  controls,
}: ForecastsProps & { benchmark: ModelResult }): JSX.Element {
  const lead = ({ cumulativeLoss }: ModelResult): number[] =>
    (cumulativeLoss ?? []).map((loss, day) => loss - (benchmark.cumulativeLoss?.[day] ?? 0));
  const others = series.models
    .filter((other) => other !== model && other !== benchmark)
    .map(
      (other): Trace => ({ label: other.name, values: lead(other), colour: "returns", style: "thin", opacity: 0.6, quiet: true }),
    );
  return (
    <Chart
      title={`Cumulative ${lossOf(series)} against ${benchmark.name}`}
      caption="A line falls while its model is doing better than the benchmark. The grey lines are the other models."
      controls={controls}
      across={daysOf(series)}
      traces={[
        ...others,
        { label: benchmark.name, values: lead(benchmark), colour: "ink", style: "dashed" },
        { label: model.name, values: lead(model), colour: "var" },
      ]}
      yLabel="Difference in loss"
    />
  );
}
