import type { JSX } from "preact";
import type { Fitted } from "../../engine/types";
import { ExportGuard } from "../../ui/ExportButton";
import { Warnings } from "../../ui/Messages";
import { AfterFrames } from "../../ui/Staged";
import { Subject } from "../../ui/subject";
import { Tabs } from "../../ui/Tabs";
import { Term } from "../../ui/Term";
import type { Forecast } from "../../workspace/analysis/analysis";
import { haveOneTable, Readings } from "../../workspace/intake/ReadingPanel";
import { Assets } from "../../workspace/parts/Assets";
import { whyNoAnswer } from "../../workspace/parts/answer";
import { Welcome } from "../../workspace/parts/Welcome";
import { isSlow, isWorking } from "../../workspace/state/fitting";
import { forecast, isOutdated } from "../../workspace/state/forecast";
import { Answer } from "./Answer";
import { Compare } from "./Compare";
import { Controls } from "./Controls";
import { details, hasFormerTab, showDetail } from "./details";
import { Head } from "./Head";
import { IntervalLine, warningsOf } from "./Interval";
import { MainChart } from "./MainChart";
import { MeanExcessChart } from "./MeanExcessChart";
import { OutcomesChart } from "./OutcomesChart";
import { Portfolio } from "./Portfolio";
import { monteCarloError, subjectOf } from "./report";
import { SecondOpinion } from "./SecondOpinion";
import { TailChart } from "./TailChart";
import { TwoSteps } from "./TwoSteps";
import { Working } from "./Working";

function SmallPrint({ analysis: { result } }: { analysis: Forecast }): JSX.Element {
  const [model] = result.models;
  return (
    <div class="small-print">
      <Warnings items={warningsOf(result)} />
      <p class="muted" data-testid="conventions">
        {[model.ruleText, monteCarloError(result), ...(model.notes ?? []), ...result.position.notes, result.conventionsText]
          .filter(Boolean)
          .join(" ")}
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
  // Each panel has its subject inside it, so that one out of sight is not drawn again for a new answer.
  const subject = subjectOf(analysis);
  const about = (panel: JSX.Element): JSX.Element => <Subject.Provider value={subject}>{panel}</Subject.Provider>;
  return (
    <Tabs
      label={details}
      usual={hasFormerTab() ? "Working" : usual}
      panels={{
        Portfolio: sources.length > 1 && about(<Portfolio analysis={analysis} />),
        "The tail": about(<Tail result={result} />),
        "The two steps": fan && about(<TwoSteps analysis={analysis} fan={fan} />),
        Compare: about(<Compare analysis={analysis} />),
        Working: about(<Working analysis={analysis} />),
        Reading: about(<Readings />),
      }}
    />
  );
}

/** Says so when a change was refused, and the answer still belongs to the settings before it. */
function Outdated(): JSX.Element | null {
  if (!isOutdated.value || isWorking.value) return null;
  return <span class="badge outdated">The answer before your last change</span>;
}

export function ForecastView(): JSX.Element {
  const analysis = forecast.value;
  if (!analysis) {
    return (
      <Welcome title="How much could you lose tomorrow?">
        Tailweight turns a file of prices into a forecast of <Term to="tail">Value-at-Risk and Expected Shortfall</Term>, wholly
        in your browser.
        <a class="to-tour" href="#learn-tail" data-testid="tour">
          See in two minutes how Storti and Wang’s weighted-quantile method works →
        </a>
      </Welcome>
    );
  }
  return (
    <ExportGuard why={whyNoAnswer.forecast}>
      <Head analysis={analysis} />
      <div class="forecast">
        <div class="board" aria-busy={isWorking} data-slow={isSlow}>
          <div class="first-screen">
            <div class="status">
              <Outdated />
            </div>
            <Answer analysis={analysis} onCheck={() => showDetail("Reading")} />
            <IntervalLine analysis={analysis} />
            <MainChart analysis={analysis} />
            <AfterFrames count={2}>
              <SmallPrint analysis={analysis} />
              <Controls result={analysis.result} />
            </AfterFrames>
          </div>
          <AfterFrames count={3}>
            <Assets />
            <SecondOpinion analysis={analysis} />
            <Details analysis={analysis} />
          </AfterFrames>
        </div>
      </div>
    </ExportGuard>
  );
}
