import type { JSX } from "preact";
import { ExportGuard } from "../../ui/ExportButton";
import { Term } from "../../ui/Term";
import { type Backtest, seriesOf } from "../../workspace/analysis/analysis";
import { backtestWarnings } from "../../workspace/analysis/describe";
import { DataDoubts } from "../../workspace/intake/Doubts";
import { AnalysisHead } from "../../workspace/parts/AnalysisHead";
import { Assets } from "../../workspace/parts/Assets";
import { whyNoAnswer } from "../../workspace/parts/answer";
import { Welcome } from "../../workspace/parts/Welcome";
import { forecast } from "../../workspace/state/forecast";
import { settings, sources } from "../../workspace/state/workspace";
import { Changed, RunBar } from "../../workspace/studies/StudyParts";
import { askedLike, backtests } from "../../workspace/studies/studies";
import { LiveChart } from "./charts";
import { Questions } from "./Questions";
import { Results } from "./Results";
import { dailyCsv, fittedNames, methodsText, subtitle } from "./report";
import { Setup } from "./Setup";
import { useModels } from "./useModels";

const title = "Which model would have forecast the risk best?";

function Idea(): JSX.Element {
  return (
    <>
      A <Term to="backtest">backtest</Term> tests models on the past. For each day, every model is fitted to the earlier returns,
      and its forecast is compared with that day’s return.
    </>
  );
}

export function BacktestView(): JSX.Element {
  const analysis = backtests.current.value;
  const result = analysis?.result;
  const models = useModels(result ? fittedNames(result) : [], result && { ...result.conventions, alpha: result.alpha });
  if (!analysis && sources.value.length === 0) {
    return (
      <Welcome title={title}>
        <Idea /> You can also <a href="#judge">judge forecasts of your own</a>, or see{" "}
        <a href="#learn-study">the paper’s study</a>.
      </Welcome>
    );
  }
  const head = analysis ? (
    <AnalysisHead<Backtest> analysis={analysis} dailyCsv={result && ((latest) => dailyCsv(latest.result ?? result))}>
      {result ? `Backtest · ${subtitle(result)}` : "Backtest"}
    </AnalysisHead>
  ) : (
    <div class="page-head">
      <div>
        <h1>{title}</h1>
        <p class="muted">
          <Idea /> See also <a href="#learn-study">the paper’s study</a>.
        </p>
      </div>
    </div>
  );
  const tested = analysis ? seriesOf(analysis) : sources.value;
  const submitted = result?.series[0].submitted?.[0];
  const first = submitted ?? analysis?.settings.models[0];
  const isOwn = !!submitted || ["auto", settings.value.models[0], forecast.value?.result.models[0].name].includes(first);
  return (
    <ExportGuard why={result && whyNoAnswer.backtest}>
      {head}
      <Results
        analysis={analysis}
        first={first}
        isOwn={isOwn}
        methods={result && methodsText(result, models)}
        controls={<Setup />}
        assets={<Assets apart />}
      >
        {result && <Changed answer={analysis} asked={askedLike(analysis)} />}
        <DataDoubts sources={tested} warnings={backtestWarnings(tested, result?.series)} />
        {analysis && <RunBar study={backtests} />}
        {!result && (backtests.plan.value ? <LiveChart /> : <Questions />)}
      </Results>
    </ExportGuard>
  );
}
