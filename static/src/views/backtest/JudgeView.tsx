import type { JSX } from "preact";
import { ExportGuard } from "../../ui/ExportButton";
import { Progress } from "../../ui/Progress";
import { Doubts } from "../../workspace/intake/Doubts";
import { chooseFiles } from "../../workspace/intake/DropTarget";
import { forecastsTable } from "../../workspace/intake/forecasts";
import { AnalysisHead } from "../../workspace/parts/AnalysisHead";
import { whyNoAnswer } from "../../workspace/parts/answer";
import { isLevelAssumed, judged, judgingTask } from "../../workspace/studies/judged";
import { JudgeControls, JudgedCells, LevelQuestion, showColumns } from "./JudgeControls";
import { Results } from "./Results";
import { dailyCsv, judgedMethodsText, subtitle } from "./report";
import { Whose } from "./Whose";

const example = [
  ["date", "return", "VaR 99%", "ES 99%"],
  ["2024-01-02", "−0.57", "−2.12", "−2.64"],
  ["2024-01-03", "−2.31", "−2.08", "−2.59"],
  ["2024-01-04", "0.34", "−2.45", "−3.02"],
];

function Invitation(): JSX.Element {
  const [header, ...rows] = example;
  return (
    <>
      <div class="page-head">
        <div>
          <h1>How good are your own forecasts?</h1>
          <p class="muted">
            Bring the VaR that you worked out in a spreadsheet, R or Python, and get every test, chart and ranking.
          </p>
        </div>
      </div>
      <div class="workbench unstarted">
        <div class="stage">
          <Progress task={judgingTask} look="card judging" />
          <section class="card example" aria-label="The table to bring">
            <h2>Put each forecast beside the return that it was for</h2>
            <table>
              <thead>
                <tr>
                  {header.map((name) => (
                    <th key={name} scope="col">
                      {name}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.map(([day, ...values]) => (
                  <tr key={day}>
                    <th scope="row">{day}</th>
                    {values.map((value) => (
                      <td key={value}>{value}</td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
            <ul class="muted">
              <li>ES and the dates may be left out.</li>
              <li>For several models, name the columns like “Normal VaR” and “Historical VaR”.</li>
              <li>If the prices or returns are in another file, give both files together.</li>
              <li>Percent, decimals and money all work, and so does VaR written as a positive loss.</li>
            </ul>
          </section>
        </div>
        <div class="controls">
          <Whose />
          <button type="button" class="primary" onClick={chooseFiles}>
            Choose a table
          </button>
          <p class="muted">Or drop a file, or paste the cells, anywhere on this page. Nothing is uploaded.</p>
        </div>
      </div>
    </>
  );
}

export function JudgeView(): JSX.Element {
  const analysis = judged.value;
  if (!analysis) return <Invitation />;
  const { result } = analysis;
  const table = forecastsTable.value?.opened.id === analysis.id ? forecastsTable.value : undefined;
  const returns = table?.opened.returns;
  const doubts = [...analysis.sources, ...(returns ? [returns] : [])].flatMap(({ reading }) => reading.warnings);
  if (table && isLevelAssumed(result)) {
    return (
      <>
        <div class="page-head">
          <h1>{analysis.title}</h1>
        </div>
        <div class="stage">
          <LevelQuestion analysis={analysis} table={table} />
          <Doubts texts={doubts} onCheck={showColumns} />
          <JudgedCells table={table} />
        </div>
      </>
    );
  }
  return (
    <ExportGuard why={whyNoAnswer.judge}>
      <AnalysisHead analysis={analysis} dailyCsv={(latest) => dailyCsv(latest.result)}>
        Your forecasts · {subtitle(result)}
      </AnalysisHead>
      <Results
        analysis={analysis}
        doubts={doubts}
        methods={judgedMethodsText(result)}
        assets={table && <JudgedCells table={table} />}
        controls={<JudgeControls analysis={analysis} table={table} />}
      >
        <Progress task={judgingTask} look="card judging" />
        <Doubts texts={doubts} onCheck={table ? showColumns : undefined} />
      </Results>
    </ExportGuard>
  );
}
