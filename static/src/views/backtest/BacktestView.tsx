import type { JSX } from "preact";
import { Term } from "../../ui/Term";
import type { Backtest } from "../../workspace/analysis/analysis";
import { UnitRepairs } from "../../workspace/intake/UnitRepairs";
import { AnalysisHead } from "../../workspace/parts/AnalysisHead";
import { Welcome } from "../../workspace/parts/Welcome";
import { draft, forecast } from "../../workspace/state/forecast";
import { held, sameSeries, sources } from "../../workspace/state/workspace";
import { backtests, nextSettings } from "../../workspace/studies/backtests";
import { RunBar } from "../../workspace/studies/StudyParts";
import { LiveChart } from "./charts";
import { Questions } from "./Questions";
import { Results } from "./Results";
import { dailyCsv, methodsText, modelNames, subtitle } from "./report";
import { Setup, sameSettings } from "./Setup";
import { useModelInfos } from "./useModelInfos";

const question = "Which model would have got you through?";

function Idea(): JSX.Element {
  return (
    <>
      A <Term to="backtest">backtest</Term> replays the past: each day, every model is fitted to what was known, and its forecast
      is judged against what came.
    </>
  );
}

function Changed({ analysis }: { analysis: Backtest }): JSX.Element | null {
  const hasSameData = [sources.value, held.value].some((open) => sameSeries(analysis.sources, open));
  if (hasSameData && sameSettings(analysis.settings, nextSettings.value)) return null;
  return (
    <p class="notice" data-testid="changed">
      This result is from before the {hasSameData ? "settings" : "data"} changed. Run the backtest to bring it up to date.
    </p>
  );
}

export function BacktestView(): JSX.Element {
  const analysis = backtests.current.value;
  const result = analysis?.result;
  const infos = useModelInfos(result ? modelNames(result) : []);
  if (!analysis && sources.value.length === 0) {
    return (
      <Welcome title={question}>
        <Idea /> You can also <a href="#judge">judge forecasts of your own</a>.
      </Welcome>
    );
  }
  const head = analysis ? (
    <AnalysisHead analysis={analysis} dailyCsv={result && (() => dailyCsv(result))}>
      {result ? `Backtest · ${subtitle(result)}` : "Backtest"}
    </AnalysisHead>
  ) : (
    <div class="page-head">
      <div>
        <h1>{question}</h1>
        <p class="muted">
          <Idea />
        </p>
      </div>
    </div>
  );
  const first = analysis?.settings.models[0];
  const isOwn = ["auto", draft.value.models[0], forecast.value?.result.models[0].name].includes(first);
  return (
    <>
      {head}
      <Results
        analysis={analysis}
        first={first}
        isOwn={isOwn}
        methods={result && methodsText(result, infos)}
        controls={<Setup />}
      >
        {result && <Changed analysis={analysis} />}
        <UnitRepairs sources={analysis?.sources ?? sources.value} />
        {analysis && <RunBar study={backtests} />}
        {!result && (backtests.plan.value ? <LiveChart /> : <Questions />)}
      </Results>
    </>
  );
}
