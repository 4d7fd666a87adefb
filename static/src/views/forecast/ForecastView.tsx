import type { JSX } from "preact";
import { counted, span } from "../../ui/format";
import { Warnings } from "../../ui/Messages";
import { Methods } from "../../ui/Methods";
import { Term } from "../../ui/Term";
import type { Forecast } from "../../workspace/analysis/analysis";
import { ReadingPanel } from "../../workspace/intake/ReadingPanel";
import { AnalysisHead } from "../../workspace/parts/AnalysisHead";
import { DataChoices } from "../../workspace/parts/OpenData";
import { fitProgress, forecast } from "../../workspace/state/forecast";
import { Answer } from "./Answer";
import { Controls } from "./Controls";
import { FanChart, FittedChart, WeightsChart } from "./charts";
import { dailyCsv, methodsText } from "./report";
import { EstimatorsTable, ParametersTables } from "./tables";

function Fitting(): JSX.Element {
  const share = fitProgress.value;
  return (
    <div class="fitting">
      {share !== null && (
        <label data-testid="fitting">
          Working <progress value={share || undefined} />
        </label>
      )}
    </div>
  );
}

function Welcome(): JSX.Element {
  return (
    <div class="welcome">
      <h1>How much could you lose tomorrow?</h1>
      <p class="lead">
        Tailweight turns a file of prices into a forecast of <Term to="tail">Value-at-Risk and Expected Shortfall</Term>, worked
        out wholly in your browser.
      </p>
      <Fitting />
      <DataChoices />
    </div>
  );
}

function Details({ analysis }: { analysis: Forecast }): JSX.Element {
  const { result, sources } = analysis;
  const { period } = sources[0].reading;
  return (
    <>
      <FittedChart result={result} period={period} />
      {result.paths.fan && (
        <div class="pair">
          <FanChart result={result} period={period} />
          <WeightsChart model={result.models[0]} />
        </div>
      )}
      <EstimatorsTable result={result} />
      <ParametersTables model={result.models[0]} />
      <ReadingPanel source={sources[0]} />
      <Methods text={methodsText(analysis)} />
    </>
  );
}

export function ForecastView(): JSX.Element {
  const analysis = forecast.value;
  if (!analysis) return <Welcome />;
  const { result, sources, settings } = analysis;
  const { reading } = sources[0];
  const skipped = reading.skipped.reduce((sum, { count }) => sum + count, 0);
  return (
    <>
      <AnalysisHead analysis={analysis} dailyCsv={() => dailyCsv(analysis)}>
        {settings.simulation && <span class="badge">Simulated</span>} {reading.used.ticker} {reading.column} ·{" "}
        {counted(result.window.n, "return")}
        {span(result.window.first, result.window.last)} ·{" "}
        <button
          type="button"
          class="link"
          onClick={() => document.getElementById("reading")?.scrollIntoView({ behavior: "smooth" })}
        >
          {skipped > 0 ? `${counted(skipped, "row")} left out` : "Check the reading"}
        </button>
      </AnalysisHead>
      <section class="card answer-card" aria-label="The forecast">
        <Fitting />
        <Answer analysis={analysis} />
        <Controls analysis={analysis} />
      </section>
      <Warnings items={[...result.models[0].warnings, ...reading.warnings]} />
      <Details analysis={analysis} />
    </>
  );
}
