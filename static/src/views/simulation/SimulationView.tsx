import type { JSX } from "preact";
import { ExportGuard } from "../../ui/ExportButton";
import { count } from "../../ui/format";
import { attempt } from "../../ui/notices";
import { Term } from "../../ui/Term";
import { AnalysisHead } from "../../workspace/parts/AnalysisHead";
import { whyNoAnswer } from "../../workspace/parts/answer";
import { Changed, RunBar } from "../../workspace/studies/StudyParts";
import { askedSimulation, simulations } from "../../workspace/studies/studies";
import { OneSeries } from "./OneSeries";
import { forecastOneSeries } from "./process";
import { Results } from "./Results";
import { Setup } from "./Setup";

export function SimulationView(): JSX.Element {
  const analysis = simulations.current.value;
  const design = askedSimulation.value.settings;
  const result = analysis?.result ?? simulations.partial.value;
  const oneSeries = (
    <button type="button" class="link" onClick={attempt(() => forecastOneSeries(analysis?.settings ?? design))}>
      See one series in the forecast view
    </button>
  );
  return (
    <>
      {analysis ? (
        <AnalysisHead analysis={analysis}>
          {result && `${count(result.reps)} series of ${count(result.options.n ?? 0)} days · `}
          {oneSeries}
        </AnalysisHead>
      ) : (
        <div class="page-head">
          <div>
            <h1>Test the method on simulated data</h1>
            <p class="muted">
              Simulate many series whose true <Term to="tail">ES</Term> is known, and measure the error of each estimator.{" "}
              {oneSeries}
            </p>
          </div>
        </div>
      )}
      <div class="workbench">
        <div class="stage">
          {analysis && <RunBar study={simulations} />}
          {analysis && result && <Changed answer={analysis} asked={askedSimulation.value} />}
          <ExportGuard why={result && whyNoAnswer.simulation}>
            {result ? <Results key={analysis?.id} result={result} /> : <OneSeries design={design} />}
          </ExportGuard>
        </div>
        <Setup />
      </div>
    </>
  );
}
