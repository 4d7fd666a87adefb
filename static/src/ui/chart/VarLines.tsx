import type { JSX } from "preact";
import type { ModelResult, SeriesResult } from "../../engine/types";
import { span } from "../format";
import { Chart } from "./Chart";
import { daysOf, returnLabel } from "./ForecastsChart";
import type { Colour, Trace } from "./spec";

const colours: Colour[] = ["var", "es", "truth", "violet", "gold", "ink"];
/** Each colour serves once solid and once dashed. More lines could not be told apart. */
const mostLines = 2 * colours.length;

interface Props {
  /** What the lines have in common, for the title. */
  subject: string;
  lines: { label: string; series: SeriesResult; model: ModelResult }[];
}

/** The VaR forecasts of several models or backtests, which must have the same days and unit. */
export function VarLines({ subject, lines }: Props): JSX.Element {
  const [{ series }] = lines;
  const { returns, dates } = series;
  const sharesReturns = lines.every((line) => line.series.returns.every((r, day) => r === returns[day]));
  const traces = lines.slice(0, mostLines).map(
    ({ label, model }, i): Trace => ({
      label,
      values: model.var,
      colour: colours[i % colours.length],
      style: i < colours.length ? undefined : "dashed",
    }),
  );
  const behind: Trace = {
    label: series.unit === "money" ? "Profit" : "Return",
    values: returns,
    colour: "returns",
    style: "thin",
    opacity: 0.6,
  };
  const caption = [
    lines.length > mostLines && `These are the first ${mostLines} of ${lines.length} lines.`,
    !sharesReturns && "The returns differ between the lines, so they are not drawn.",
    "Press a name below to hide its line, and drag to zoom.",
  ];
  return (
    <Chart
      title={subject + span(dates[0], dates.at(-1))}
      caption={caption.filter(Boolean).join(" ")}
      across={daysOf(series)}
      traces={sharesReturns ? [behind, ...traces] : traces}
      yLabel={returnLabel(series)}
      height={320}
    />
  );
}
