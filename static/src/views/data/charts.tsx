import type { JSX } from "preact";
import type { Description, Line } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import type { Across, Trace } from "../../ui/chart/spec";
import { capital, counted } from "../../ui/format";
import { wordsFor } from "./report";

interface Props {
  data: Description;
}

const height = 250;

function along({ dates, numbers }: Line): Across {
  return { dates, numbers, unit: "Return" };
}

/** A long window's outline keeps other days for other values, so its chart must be built anew. */
function keyOf({ numbers }: Line, { n }: Description): string | undefined {
  return numbers.length < n ? numbers.join() : undefined;
}

function thinned(line: Line, { n }: Description): string {
  return line.values.length < n
    ? " The window is long, so the chart shows only the highest and lowest values of each short interval."
    : "";
}

/** The prices or, beside residuals, the volatility that the returns were divided by. */
export function LevelChart({ data }: Props): JSX.Element | null {
  const { prices, pricesAre = "", pricesMeaning, volatility } = data.paths ?? {};
  const line = volatility ?? prices;
  if (!line) return null;
  const [title, label] = volatility
    ? [`Volatility by ${data.residuals?.model}`, data.unit === "money" ? "Volatility" : "Volatility, %"]
    : ({ value: ["Value of 100 invested", "Value"], total: ["Cumulative profit and loss", "Total"] }[pricesAre] ?? [
        "Prices",
        "Price",
      ]);
  const meaning = volatility
    ? "The model’s VaR is a multiple of this line. A standardised residual is a return divided by this volatility."
    : pricesMeaning;
  return (
    <Chart
      key={keyOf(line, data)}
      title={title}
      caption={meaning + thinned(line, data)}
      across={along(line)}
      traces={[{ label, values: line.values, colour: "var" }]}
      yLabel={label}
      height={height}
      includeZero={!!volatility}
    />
  );
}

export function ValuesChart({ data }: Props): JSX.Element | null {
  if (!data.paths) return null;
  const { values, numbers } = data.paths.values;
  const { noun, axis } = wordsFor(data);
  const worst = new Set(data.worst.map(({ number }) => number));
  return (
    <Chart
      key={keyOf(data.paths.values, data)}
      title={`${capital(noun)}s`}
      caption={data.meanings.values + thinned(data.paths.values, data)}
      across={along(data.paths.values)}
      traces={[
        { label: capital(noun), values, colour: "returns", style: "thin" },
        {
          label: "The worst",
          values: values.map((value, i) => (worst.has(numbers[i]) ? value : null)),
          colour: "es",
          style: "specks",
        },
      ]}
      yLabel={axis}
      height={height}
    />
  );
}

function distributions({ normal, student }: { normal: number[]; student?: number[] }): Trace[] {
  const traces: Trace[] = [{ label: "Normal distribution", values: normal, colour: "es", style: "dashed" }];
  return student ? [...traces, { label: "t distribution", values: student, colour: "var" }] : traces;
}

export function HistogramChart({ data }: Props): JSX.Element {
  const { x, observed, outside } = data.histogram;
  const { noun, axis } = wordsFor(data);
  const beyond = outside > 0 ? ` The chart leaves out ${counted(outside, `extreme ${noun}`)}.` : "";
  return (
    <Chart
      title="Histogram"
      caption={data.meanings.histogram + beyond}
      across={{ values: x, label: axis }}
      traces={[
        { label: `${capital(noun)}s`, values: observed, colour: "muted", style: "histogram" },
        ...distributions(data.histogram),
      ]}
      yLabel="Density"
      height={height}
      includeZero
    />
  );
}

export function QQChart({ data }: Props): JSX.Element {
  const { noun, axis, sign } = wordsFor(data);
  return (
    <Chart
      title="QQ plot"
      caption={`Dots below the dashed line on the left are larger losses than a normal distribution predicts. ${data.meanings.quantile}`}
      across={{ values: data.qq.normal, label: `The normal distribution’s quantile${sign && ", %"}` }}
      traces={[
        ...distributions(data.qq),
        { label: `${capital(noun)}s`, values: data.qq.observed, colour: "ink", style: "specks" },
      ]}
      yLabel={axis}
      height={height}
    />
  );
}

export function AutocorrelationChart({ data, of }: Props & { of: "values" | "squares" }): JSX.Element {
  const { band, values, squares, [of]: correlations } = data.autocorrelations;
  const { noun } = wordsFor(data);
  return (
    <Chart
      title={`Autocorrelations of ${of === "squares" ? "squared " : ""}${noun}s`}
      caption={of === "squares" ? data.meanings.squares : data.meanings.autocorrelations}
      across={{ categories: values.map((_, i) => String(i + 1)), label: `Lag, ${data.position.step}s` }}
      traces={[
        { label: "Autocorrelation", values: values.map((_, i) => correlations[i] ?? null), colour: "var", style: "bars" },
        { label: "95% band", values: values.map(() => band), colour: "muted", style: "dashed" },
        { label: "Its lower edge", values: values.map(() => -band), colour: "muted", style: "dashed", quiet: true },
      ]}
      shade={[[1, 2]]}
      yReach={[Math.min(-band, ...values, ...squares), Math.max(band, ...values, ...squares)]}
      yLabel="Correlation"
      height={height}
    />
  );
}
