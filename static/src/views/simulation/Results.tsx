import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { SimulationResult, SimulationRow } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { DataTable } from "../../ui/DataTable";
import { Select } from "../../ui/Fields";
import { count, fixed, level } from "../../ui/format";
import { citation, Methods } from "../../ui/Methods";
import { Tabs } from "../../ui/Tabs";
import { Term } from "../../ui/Term";
import { numberCell, type Table } from "../../ui/table";
import { processName } from "./process";

function errorsTable({ rows }: SimulationResult): Table {
  return {
    title: "Errors in the ES forecast",
    columns: [
      { label: "Estimator" },
      { label: "Lowest level" },
      {
        label: "Bias",
        help:
          "The mean of the forecast minus the true ES. A positive bias understates the risk. " +
          "The paper’s tables show its absolute value.",
      },
      {
        label: "MC error",
        help: "The Monte Carlo standard error of the bias. A bias of less than two standard errors may be due to chance.",
      },
      { label: "MAE", help: "The mean absolute error." },
      { label: "RMSE", help: "The root mean squared error, which gives more weight to large errors." },
      { label: "VaR bias", help: "The mean of the forecast minus the true VaR." },
      { label: "Flagged", help: "How often the fit gave no usable forecast, so that a simpler one was used." },
    ],
    rows: rows.map((row) => [
      { value: row.estimator },
      { value: row.lowest, text: level(row.lowest) },
      ...[row.bias, row.biasError, row.mae, row.rmse, row.varBias].map((value) =>
        numberCell(value, 4, "A standard error needs at least two series."),
      ),
      { value: row.flagged },
    ]),
  };
}

function methodsText({ options, reps }: SimulationResult): string {
  const o = options as Required<typeof options>;
  return [
    `Following ${citation}, we drew ${count(reps)} series of ${count(o.n)} returns from the ${processName(o)} process`,
    `(ω = ${o.omega}, γ = ${o.gamma}, δ = ${o.delta}, ν = ${o.nu}; a burn-in of ${count(o.burnIn)}; seed ${o.seed}).`,
    `On each we fitted CAViaR-SAV quantiles, with persistence capped at ${o.cap},`,
    `on grids of ${o.grid.join(", ")} levels from ${o.lowest.map(level).join(", ")} up to ${level(o.alpha)}.`,
    "The five estimators’ one-step forecasts of Expected Shortfall were compared with the true value.",
    "The calculations were made with Tailweight.",
  ].join(" ");
}

function gridName({ grid, lowest }: SimulationRow): string {
  return `M = ${grid}, from ${level(lowest)}`;
}

export function Results({ result }: { result: SimulationResult }): JSX.Element {
  const grids = [...new Set(result.rows.map(gridName))];
  const [grid, setGrid] = useState(grids[0]);
  const rows = result.rows.filter((row) => gridName(row) === grid);
  const [beta, plain] = [rows[0], rows[rows.length - 1]];
  const weights = beta.weights ?? [];
  const bias = (row: SimulationRow): string =>
    fixed(row.bias, 3) + (row.biasError === null ? "" : `\u00a0±\u00a0${fixed(row.biasError, 3)}`);
  const boxes = "Each box covers the middle half of the series, and its whiskers cover 90%.";

  return (
    <>
      <section class="card verdict" aria-label="Outcome">
        <h2 data-testid="outcome">
          The simple average’s bias is {bias(plain)}; with Beta weights it is {bias(beta)}.
        </h2>
        <p class="prose">
          The true VaR averages {fixed(result.trueVar, 3)}% and the true ES {fixed(result.trueEs, 3)}%. A bias above zero
          understates the loss, as the simple average does because it <Term to="average">leaves out the far tail</Term>. The
          number after ± is the Monte Carlo standard error.
        </p>
        {grids.length > 1 && (
          <div class="fields">
            <Select label="Grid shown" value={grid} choices={grids} onChange={setGrid} />
          </div>
        )}
      </section>

      <Chart
        title="The distribution of the errors"
        caption={`Forecast minus true ES, for ${grid}. ${boxes}`}
        across={{ categories: rows.map(({ estimator }) => estimator.replace(/-\d+$/, "")), label: "Estimator" }}
        traces={[
          {
            label: "Median",
            values: rows.map(({ errors }) => errors[2]),
            spreads: rows.map(({ errors }) => errors),
            colour: "var",
            style: "boxes",
          },
          { label: "Bias", values: rows.map((row) => row.bias), colour: "ink", style: "dots" },
        ]}
        yLabel="Error, percentage points"
        includeZero
      />
      <Tabs
        label="Details of the simulation"
        panels={{
          Errors: <DataTable table={errorsTable(result)} />,
          Weights: (
            <Chart
              title="The distribution of the Beta weights"
              caption={
                <>
                  The fitted <Term to="weights">weight</Term> at each level, for {grid}. {boxes}
                </>
              }
              across={{ categories: weights.map((weight) => level(weight.level)), label: "Level" }}
              traces={[
                {
                  label: "Median",
                  values: weights.map(({ spread }) => spread[2]),
                  spreads: weights.map(({ spread }) => spread),
                  colour: "es",
                  style: "boxes",
                },
                { label: "Mean", values: weights.map(({ mean }) => mean), colour: "ink", style: "dots" },
              ]}
              yLabel="Weight"
              includeZero
            />
          ),
          Methods: <Methods text={methodsText(result)} />,
        }}
      />
    </>
  );
}
