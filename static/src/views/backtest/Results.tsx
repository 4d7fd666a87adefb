import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { BacktestResult, SeriesResult } from "../../engine/types";
import { ForecastsChart } from "../../ui/chart/ForecastsChart";
import { DataTable } from "../../ui/DataTable";
import { Select } from "../../ui/Fields";
import { Methods } from "../../ui/Methods";
import { sentence } from "../../ui/notices";
import { Staged } from "../../ui/Staged";
import { Tabs } from "../../ui/Tabs";
import { CumulativeChart } from "./charts";
import { readingNotes } from "./report";
import { acrossSeries, leaderboard, ranked, testsTable } from "./tables";
import { Verdict } from "./Verdict";

/** All that was done to the data or left out, and the model that was chosen for it. */
function Notes({ result, series }: { result: BacktestResult; series: SeriesResult }): JSX.Element | null {
  const refusals = (series.refused ?? []).map(({ name, why }) => `${name} was left out. ${sentence(why)}`);
  const choice = series.auto ? [`The automatic choice was ${series.auto.model}. ${sentence(series.auto.why)}`] : [];
  const notes = [...new Set([...refusals, ...series.notes, ...choice, ...readingNotes(result, series)])];
  if (notes.length === 0) return null;
  return (
    <ul class="notes" aria-label="Notes" data-testid="warnings">
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}

interface Props {
  result: BacktestResult;
  /** The first model asked for, which may be "auto", and whether it is the one that the user forecasts with. */
  first?: string;
  isOwn?: boolean;
  methods: string;
  /** Stands above the verdict. */
  notice?: ComponentChildren;
  controls: ComponentChildren;
}

/** The verdict and its pictures beside the controls, and the tables below. */
export function Results({ result, first, isOwn, methods, notice, controls }: Props): JSX.Element {
  const [seriesIndex, setSeriesIndex] = useState(0);
  const [modelName, setModelName] = useState<string>();
  const [benchmarkName, setBenchmarkName] = useState("Historical");
  const series = result.series[seriesIndex] ?? result.series[0];
  const leading = first === "auto" ? series.auto?.model : first;
  const own = isOwn ? leading : undefined;
  const models = ranked(series.models);
  const names = models.map(({ name }) => name);
  const named = (wanted?: string): (typeof models)[number] | undefined => models.find(({ name }) => name === wanted);
  const model = named(modelName) ?? named(leading) ?? models[0];
  const benchmark = named(benchmarkName) ?? models[models.length - 1];
  const several = result.series.length > 1;
  const seriesChoice = several && (
    <div class="fields">
      <Select
        label="Series shown"
        value={String(seriesIndex)}
        choices={result.series.map(({ name }, i) => [String(i), name])}
        onChange={(i) => setSeriesIndex(Number(i))}
      />
    </div>
  );

  return (
    <>
      <div class="workbench">
        <div class="stage">
          {notice}
          <Staged>
            <Verdict series={series} alpha={result.alpha} model={model} own={own} onChoose={setModelName} above={seriesChoice}>
              <Notes result={result} series={series} />
            </Verdict>
            <ForecastsChart series={series} model={model} />
          </Staged>
        </div>
        {controls}
      </div>
      <Tabs
        label="Details of the backtest"
        panels={{
          Leaderboard: (
            <DataTable
              table={leaderboard(result, series, benchmark.name)}
              note="Kupiec and Christoffersen are p-values: one below 0.05 counts against the model. Press a heading to sort, or its ? to have it explained."
            />
          ),
          "All tests": (
            <DataTable
              table={testsTable(series)}
              note="All but Z2 are p-values. One in twenty is below 0.05 by luck alone, which the verdict allows for."
            />
          ),
          "Loss over time": models.length > 1 && benchmark.cumulativeLoss && (
            <CumulativeChart
              series={series}
              model={model}
              benchmark={benchmark}
              controls={
                <>
                  <Select label="Highlight" value={model.name} choices={names} onChange={setModelName} />
                  <Select label="Against" value={benchmark.name} choices={names} onChange={setBenchmarkName} />
                </>
              }
            />
          ),
          "Across the series": several && result.summary.length > 0 && (
            <>
              {result.summary.some(({ jointLoss }) => jointLoss !== null) && <DataTable table={acrossSeries(result, "joint")} />}
              <DataTable table={acrossSeries(result, "quantile")} />
            </>
          ),
          Methods: <Methods text={methods} />,
        }}
      />
    </>
  );
}
