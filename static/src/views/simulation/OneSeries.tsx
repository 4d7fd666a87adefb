import type { JSX } from "preact";
import type { SimulationOptions } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { riskTraces } from "../../ui/chart/risk";
import { timeline } from "../../ui/chart/spec";
import { useEngine } from "../../ui/useEngine";

/** The design's first series, redrawn as the process is changed. */
export function OneSeries({ design }: { design: SimulationOptions }): JSX.Element {
  const { answer: series } = useEngine("drawSeries", design, [design]);
  if (!series) return <div class="card" />;
  const { returns } = series;
  return (
    <Chart
      title="One series, with its true VaR and ES"
      caption="The simulation draws many series like this one. Each estimator sees only the returns, and forecasts the next day’s ES."
      across={timeline([], returns.length, 0)}
      traces={riskTraces(returns, series, (day) => returns[day] < series.var[day])}
      yLabel="Return, %"
      height={380}
    />
  );
}
