import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { catalog } from "../../engine/catalog";
import type { CatalogInfo, Fitted } from "../../engine/types";
import { ExportGuard, stillWorking } from "../../ui/ExportButton";
import { counted, span } from "../../ui/format";
import { Warnings } from "../../ui/Messages";
import { AfterFirstFrame } from "../../ui/Staged";
import { Subject } from "../../ui/subject";
import { Tabs } from "../../ui/Tabs";
import { Term } from "../../ui/Term";
import type { Forecast } from "../../workspace/analysis/analysis";
import { provenance } from "../../workspace/intake/ReadingControls";
import { haveOneTable, Readings } from "../../workspace/intake/ReadingPanel";
import { AnalysisHead } from "../../workspace/parts/AnalysisHead";
import { Assets } from "../../workspace/parts/Assets";
import { Fitting, Welcome } from "../../workspace/parts/Welcome";
import { isWorking, work } from "../../workspace/state/fitting";
import { askedForecast, forecast, isOutdated } from "../../workspace/state/forecast";
import { Answer } from "./Answer";
import { Compare } from "./Compare";
import { Controls } from "./Controls";
import { details, hasFormerTab, showDetail } from "./details";
import { IntervalLine, warningsOf } from "./Interval";
import { MainChart } from "./MainChart";
import { MeanExcessChart } from "./MeanExcessChart";
import { OutcomesChart } from "./OutcomesChart";
import { Portfolio } from "./Portfolio";
import { dailyCsv, monteCarloError, subjectOf } from "./report";
import { SecondOpinion } from "./SecondOpinion";
import { TailChart } from "./TailChart";
import { TwoSteps } from "./TwoSteps";
import { Working } from "./Working";

function Head({ analysis }: { analysis: Forecast }): JSX.Element {
  const { result, sources, settings } = analysis;
  const skipped = sources.flatMap(({ reading }) => reading.skipped).reduce((sum, { count }) => sum + count, 0);
  const columns = sources.map(({ reading }) => provenance(reading));
  const distinct = [...new Set(columns)];
  return (
    <AnalysisHead analysis={analysis} workbook={analysis} asked={askedForecast.value} dailyCsv={() => dailyCsv(analysis)}>
      {settings.simulation && <span class="badge">Simulated</span>}{" "}
      <span data-testid="forecast-source">
        {distinct.slice(0, 3).join("; ")}
        {distinct.length > 3 && `; and ${distinct.length - 3} more`}
      </span>{" "}
      · {counted(result.window.n, "return")}
      <span class="period">{span(result.window.first, result.window.last)}</span> ·{" "}
      <button type="button" class="link" onClick={() => showDetail("Reading")}>
        {skipped > 0 ? `${counted(skipped, "row")} left out` : "Check the reading"}
      </button>
    </AnalysisHead>
  );
}

function SmallPrint({ analysis: { result } }: { analysis: Forecast }): JSX.Element {
  const [model] = result.models;
  return (
    <div class="small-print">
      <Warnings items={warningsOf(result)} />
      <p class="muted" data-testid="conventions">
        {[model.ruleText, monteCarloError(result), ...result.position.notes, result.conventionsText].filter(Boolean).join(" ")}
      </p>
    </div>
  );
}

function Tail({ result }: { result: Fitted }): JSX.Element {
  const { meanExcess, outcomes } = result.paths;
  return (
    <>
      {meanExcess && <MeanExcessChart result={result} excess={meanExcess} />}
      {outcomes ? <OutcomesChart result={result} outcomes={outcomes} /> : <TailChart result={result} />}
    </>
  );
}

function Details({ analysis }: { analysis: Forecast }): JSX.Element {
  const { result, sources } = analysis;
  const { fan } = result.paths;
  const usual = haveOneTable(sources) ? "Reading" : undefined;
  return (
    <Tabs
      label={details}
      usual={hasFormerTab() ? "Working" : usual}
      panels={{
        Portfolio: sources.length > 1 && <Portfolio analysis={analysis} />,
        "The tail": <Tail result={result} />,
        "The two steps": fan && <TwoSteps analysis={analysis} fan={fan} />,
        Compare: <Compare analysis={analysis} />,
        Working: <Working analysis={analysis} />,
        Reading: <Readings />,
      }}
    />
  );
}

/** Says so when a change was refused, and the answer still belongs to the settings before it. */
function Outdated(): JSX.Element | null {
  if (!isOutdated.value || isWorking.value) return null;
  return <span class="badge outdated">The answer before your last change</span>;
}

const whyOutdated = computed(() => {
  if (!isOutdated.value) return work.value === "opening" && stillWorking;
  return isWorking.value ? stillWorking : "these numbers are from before your last change, which has no answer.";
});

export function ForecastView(): JSX.Element {
  const analysis = forecast.value;
  if (!analysis) {
    return (
      <Welcome title="How much could you lose tomorrow?">
        Tailweight turns a file of prices into a forecast of <Term to="tail">Value-at-Risk and Expected Shortfall</Term>, worked
        out wholly in your browser.
      </Welcome>
    );
  }
  return (
    <ExportGuard why={whyOutdated}>
      <Head analysis={analysis} />
      <div class="forecast">
        <div class="board" aria-busy={isWorking}>
          <div class="first-screen">
            <div class="status">
              <Fitting />
              <Outdated />
            </div>
            <Answer analysis={analysis} onCheck={() => showDetail("Reading")} />
            <IntervalLine analysis={analysis} />
            <MainChart analysis={analysis} />
            <AfterFirstFrame>
              <SmallPrint analysis={analysis} />
              <Controls catalog={catalog.value as CatalogInfo} result={analysis.result} />
            </AfterFirstFrame>
          </div>
          <AfterFirstFrame>
            <Assets />
            <SecondOpinion analysis={analysis} />
            <Subject.Provider value={subjectOf(analysis)}>
              <Details analysis={analysis} />
            </Subject.Provider>
          </AfterFirstFrame>
        </div>
      </div>
    </ExportGuard>
  );
}
