import type { ComponentChildren, JSX } from "preact";
import type { ModelResult, Period, SeriesResult } from "../../engine/types";
import { counted } from "../format";
import { Chart } from "./Chart";
import { riskTraces } from "./risk";
import { type Across, timeline } from "./spec";

export function daysOf({ dates, returns, offset }: Period): Across {
  return timeline(dates, returns.length, offset);
}

export function returnLabel({ unit }: Period): string {
  return unit === "money" ? "Profit or loss" : "Return, %";
}

export interface ForecastsProps {
  series: SeriesResult;
  model: ModelResult;
  controls?: ComponentChildren;
}

export function ForecastsChart({ series, model, controls, heading }: ForecastsProps & { heading?: "h3" }): JSX.Element {
  const traces = riskTraces(series.returns, model, (day) => series.returns[day] < model.var[day]).filter(
    ({ values }) => values.length > 0,
  );
  const flagged = new Set(model.flags.map(({ day }) => day));
  if (flagged.size > 0) {
    traces.push({
      label: "Replaced",
      values: model.var.map((forecast, day) => (flagged.has(day) ? (model.es[day] ?? forecast) : null)),
      colour: "truth",
      style: "dots",
    });
  }
  const timing = model.finding?.looksAhead ? "" : "Each forecast was made before its return was known. ";
  const dots = model.violations > 0 ? `Dots mark its ${counted(model.violations, "violation")}. ` : "";
  return (
    <Chart
      heading={heading}
      title={`${model.name}: forecasts and returns`}
      caption={`${timing}${dots}Drag to zoom.`}
      controls={controls}
      across={daysOf(series)}
      traces={traces}
      yLabel={returnLabel(series)}
      height={260}
      focus={series.returns.length - 1}
    />
  );
}
