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

/** The lines get most of the height. To fit the returns in would flatten them. */
function reachOf(values: number[]): [low: number, high: number] {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const room = Math.max(high - low, Math.abs(low) / 4) / 4;
  return [low - room, high + room];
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
    label: `${series.unit === "money" ? "Profit" : "Return"} (cut off at the edges)`,
    values: returns,
    colour: "returns",
    style: "thin",
    opacity: 0.45,
  };
  const caption = [
    !sharesReturns && "The returns differ between the lines, so they are not drawn.",
    "Press a name below to hide its line, and drag to zoom.",
  ];
  return (
    <Chart
      title={
        subject +
        span(dates[0], dates.at(-1)) +
        (lines.length > mostLines ? ` (the first ${mostLines} of ${lines.length} lines)` : "")
      }
      caption={caption.filter(Boolean).join(" ")}
      across={daysOf(series)}
      traces={sharesReturns ? [behind, ...traces] : traces}
      yLabel={returnLabel(series)}
      yReach={reachOf(lines.slice(0, mostLines).flatMap(({ model }) => model.var))}
      height={320}
    />
  );
}
