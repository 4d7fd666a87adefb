import type { JSX } from "preact";
import { catalog, weightedName } from "../../engine/catalog";
import type { Fitted } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { type Trace, timeline } from "../../ui/chart/spec";
import { DataTable } from "../../ui/DataTable";
import { capital, counted, digitsFor, level } from "../../ui/format";
import { Term } from "../../ui/Term";
import { type Cell, numberCell } from "../../ui/table";
import type { Forecast } from "../../workspace/analysis/analysis";
import { useOtherFits } from "./asides";
import { Pending } from "./Pending";
import { axisLabel, headed, inUnit } from "./units";

function FanChart({ result, fan }: { result: Fitted; fan: number[][] }): JSX.Element {
  const { paths, window, position } = result;
  const [{ quantiles: levels = [], volatility }] = result.models;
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
          Step 1:{" "}
          {volatility ? (
            <>
              <Term to="steady">one volatility</Term> sets the quantile at
            </>
          ) : (
            <>
              a <Term to="caviar">CAViaR</Term> model for
            </>
          )}{" "}
          each of {fan.length} levels, here over the last {counted(days, position.step)}. The forecasts run from{" "}
          {inUnit(result, fan[last][days])} to {inUnit(result, fan[0][days])}.
        </>
      }
      across={timeline(paths.dates.slice(-days), days, window.offset + window.n - days)}
      traces={[...quantiles, { label: "ES", values: paths.es.slice(-days), colour: "es" }]}
      shade={[[last, 0]]}
      yLabel={axisLabel(result)}
      height={240}
    />
  );
}

function Estimators({ analysis }: { analysis: Forecast }): JSX.Element {
  const { result } = analysis;
  const [chosen] = result.models;
  const estimators = catalog.estimators;
  const grid = { grid: chosen.quantiles?.length, quantiles: chosen.about.parts.quantiles };
  const models = [chosen.name, ...estimators.map(({ name }) => weightedName({ ...grid, estimator: name }))];
  const fits = useOtherFits(analysis, { models, horizon: undefined, lowest: result.lowest });
  const digits = digitsFor(chosen.oneStep.var) + 1;
  const rank = (estimator?: string): number => estimators.findIndex(({ name }) => name === estimator);
  const rows = (fits.answer?.models ?? [])
    .toSorted((a, b) => rank(a.about.parts.estimator) - rank(b.about.parts.estimator))
    .map((model): Cell[] => [
      { value: model.name, mark: model.name === chosen.name ? "strong" : undefined },
      numberCell(model.var, digits),
      numberCell(model.es, digits),
      model.about.parts.estimator
        ? numberCell(model.objective, 2, "The fitted ES is not a loss on some day, or the fit failed, so there is no score.")
        : { value: null },
      numberCell(model.params[0] ?? null, digits),
      { value: estimators[rank(model.about.parts.estimator)]?.label ?? "Beta weights, pulled towards the t distribution" },
      { value: null, text: model.flag ? "replaced" : "as fitted", why: model.flag && `${capital(model.flag)}.` },
    ]);
  const isOneOfFive = !!chosen.about.parts.estimator;
  const columns = [
    { label: "Estimator" },
    { label: headed(result, "VaR") },
    { label: headed(result, "ES") },
    {
      label: "Joint score",
      help: "The joint (AL) score, summed over the window. Lower is better. More flexible weights always fit the window better, but may not forecast better.",
    },
    { label: "Intercept" },
    { label: "Weights" },
    { label: "Forecast" },
  ];
  return (
    <Pending fits={fits}>
      <DataTable
        table={{ title: isOneOfFive ? "The five estimators" : `${chosen.name} and the five estimators`, columns, rows }}
        forecasts={`The forecasts are at ${level(1 - result.alpha)} confidence, for the one ${result.position.step} after the window.`}
        note={
          <>
            Step 2: the same quantiles, and so the same one-{result.position.step} VaR, <Term to="average">averaged</Term> in{" "}
            {isOneOfFive ? "five" : "six"} ways.
          </>
        }
      />
    </Pending>
  );
}

export function TwoSteps({ analysis, fan }: { analysis: Forecast; fan: number[][] }): JSX.Element {
  return (
    <>
      <FanChart result={analysis.result} fan={fan} />
      <Estimators analysis={analysis} />
    </>
  );
}
