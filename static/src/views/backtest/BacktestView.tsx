import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { BacktestResult } from "../../engine/types";
import { ForecastsChart } from "../../ui/chart/ForecastsChart";
import { DataTable } from "../../ui/DataTable";
import { Select } from "../../ui/Fields";
import { counted, level, span } from "../../ui/format";
import { Warnings } from "../../ui/Messages";
import { Methods } from "../../ui/Methods";
import { Staged } from "../../ui/Staged";
import { Term } from "../../ui/Term";
import type { Backtest } from "../../workspace/analysis/analysis";
import { AnalysisHead } from "../../workspace/parts/AnalysisHead";
import { sources } from "../../workspace/state/workspace";
import { backtests } from "../../workspace/studies/backtests";
import { RunBar, SetupCard } from "../../workspace/studies/StudyParts";
import { CumulativeChart, LiveChart } from "./charts";
import { dailyCsv, methodsText } from "./report";
import { Setup } from "./Setup";
import { acrossSeries, leaderboard, ranked, testsTable } from "./tables";

function Results({ analysis, result }: { analysis: Backtest; result: BacktestResult }): JSX.Element {
  const [seriesIndex, setSeriesIndex] = useState(0);
  const [modelName, setModelName] = useState("");
  const [benchmarkName, setBenchmarkName] = useState("Historical");
  const series = result.series[seriesIndex];
  const models = ranked(series.models);
  const names = models.map(({ name }) => name);
  const model = models.find(({ name }) => name === modelName) ?? models[0];
  const benchmark = models.find(({ name }) => name === benchmarkName) ?? models[models.length - 1];
  const [headline, ...reasons] = series.verdict;
  const several = result.series.length > 1;

  return (
    <Staged>
      <section class="card verdict" aria-label="Verdict">
        {several && (
          <div class="fields">
            <Select
              label="Series shown"
              value={String(seriesIndex)}
              choices={result.series.map(({ name }, i) => [String(i), name])}
              onChange={(i) => setSeriesIndex(Number(i))}
            />
          </div>
        )}
        <h2 data-testid="verdict">{headline}</h2>
        <p class="prose">
          {reasons.join(" ")} <Term to="backtest">How to read a backtest</Term>
        </p>
      </section>
      <Warnings items={series.notes} />
      <DataTable
        table={leaderboard(series, benchmark.name, result.confidence)}
        note="Lower losses are better; models in bold stay in the confidence set. Press a heading to sort, or its ? to have it explained."
      />
      <ForecastsChart
        series={series}
        model={model}
        controls={<Select label="Model" value={model.name} choices={names} onChange={setModelName} />}
      />
      {models.length > 1 && benchmark.cumulativeLoss && (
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
      )}
      <DataTable
        table={testsTable(series)}
        note="P-values, but for the traffic light and Z2. One below 0.05, in bold, counts against the model."
      />
      {several && <DataTable table={acrossSeries(result, "joint")} />}
      {several && <DataTable table={acrossSeries(result, "quantile")} />}
      <Methods text={methodsText(analysis, result)} />
    </Staged>
  );
}

function subtitle(result?: BacktestResult): string {
  if (!result) return "Backtest";
  const [{ models, returns, dates }] = result.series;
  const period =
    result.series.length > 1
      ? `${result.series.length} series`
      : counted(returns.length, "forecast") + span(dates[0], dates.at(-1));
  return `Backtest · ${counted(models.length, "model")} · ${period} · ${level(result.alpha)} level`;
}

export function BacktestView(): JSX.Element {
  const analysis = backtests.current.value;
  const result = analysis?.result;
  return (
    <>
      {analysis ? (
        <AnalysisHead analysis={analysis} dailyCsv={result && (() => dailyCsv(result))}>
          {subtitle(result)}
        </AnalysisHead>
      ) : (
        <div class="intro">
          <h1>Which model would have got you through?</h1>
          <p class="lead">
            A <Term to="backtest">backtest</Term> replays the past: each day, every model is fitted to what was known, and its
            forecast is judged against what came.
          </p>
        </div>
      )}
      <SetupCard runId={analysis?.id} unfolded={analysis?.sources !== sources.value}>
        <Setup />
      </SetupCard>
      {analysis && <RunBar study={backtests} />}
      {analysis && (result ? <Results key={analysis.id} analysis={analysis} result={result} /> : <LiveChart />)}
    </>
  );
}
