import type { JSX } from "preact";
import { counted, span } from "../../ui/format";
import { Warnings } from "../../ui/Messages";
import { Methods } from "../../ui/Methods";
import { chooseTab, Tabs } from "../../ui/Tabs";
import { Term } from "../../ui/Term";
import type { Forecast } from "../../workspace/analysis/analysis";
import { ReadingPanel } from "../../workspace/intake/ReadingPanel";
import { AnalysisHead } from "../../workspace/parts/AnalysisHead";
import { Fitting, Welcome } from "../../workspace/parts/Welcome";
import { forecast } from "../../workspace/state/forecast";
import { backAtStart } from "../../workspace/state/route";
import { Answer } from "./Answer";
import { Controls } from "./Controls";
import { FanChart, FittedChart, WeightsChart } from "./charts";
import { dailyCsv, methodsText } from "./report";
import { EstimatorsTable, ParametersTables } from "./tables";

const details = "Details of the forecast";

function showReading(): void {
  chooseTab(details, "Reading");
  document.querySelector(".tabs")?.scrollIntoView({ behavior: "smooth" });
}

function Head({ analysis }: { analysis: Forecast }): JSX.Element {
  const { result, sources, settings } = analysis;
  const { reading } = sources[0];
  const skipped = reading.skipped.reduce((sum, { count }) => sum + count, 0);
  return (
    <AnalysisHead analysis={analysis} dailyCsv={() => dailyCsv(analysis)}>
      {settings.simulation && <span class="badge">Simulated</span>} {reading.used.ticker} {reading.column} ·{" "}
      {counted(result.window.n, "return")}
      {span(result.window.first, result.window.last)} ·{" "}
      <button type="button" class="link" onClick={showReading}>
        {skipped > 0 ? `${counted(skipped, "row")} left out` : "Check the reading"}
      </button>
    </AnalysisHead>
  );
}

export function ForecastView(): JSX.Element {
  const analysis = forecast.value;
  if (!analysis || backAtStart.value) {
    return (
      <Welcome title="How much could you lose tomorrow?">
        Tailweight turns a file of prices into a forecast of <Term to="tail">Value-at-Risk and Expected Shortfall</Term>, worked
        out wholly in your browser.
      </Welcome>
    );
  }
  const { result, sources } = analysis;
  const { reading } = sources[0];
  const [model] = result.models;
  return (
    <>
      <Head analysis={analysis} />
      <div class="workbench">
        <div class="stage">
          <section class="card" aria-label="The forecast">
            <Fitting />
            <Answer analysis={analysis} />
            <Warnings items={[...model.warnings, ...reading.warnings]} />
          </section>
          <FittedChart result={result} period={reading.period} />
        </div>
        <Controls analysis={analysis} />
      </div>
      <Tabs
        label={details}
        panels={{
          "The two steps": result.paths.fan && (
            <>
              <div class="pair">
                <FanChart result={result} period={reading.period} />
                <WeightsChart model={model} />
              </div>
              <EstimatorsTable analysis={analysis} />
            </>
          ),
          Parameters: model.params.length > 0 && <ParametersTables model={model} />,
          Reading: <ReadingPanel source={sources[0]} />,
          Methods: <Methods text={methodsText(analysis)} />,
        }}
      />
    </>
  );
}
