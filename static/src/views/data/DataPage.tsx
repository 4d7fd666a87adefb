import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Diagnosis } from "../../engine/types";
import { DataTable } from "../../ui/DataTable";
import { counted, span } from "../../ui/format";
import { Warnings } from "../../ui/Messages";
import { Methods } from "../../ui/Methods";
import { Tabs } from "../../ui/Tabs";
import { useEngine } from "../../ui/useEngine";
import type { Forecast } from "../../workspace/analysis/analysis";
import { provenance } from "../../workspace/intake/ReadingControls";
import { AnalysisHead } from "../../workspace/parts/AnalysisHead";
import { Welcome } from "../../workspace/parts/Welcome";
import { forecast, requestFor } from "../../workspace/state/forecast";
import { Controls, residualsOf, SubjectControls } from "./Controls";
import { AutocorrelationChart, HistogramChart, LevelChart, QQChart, ValuesChart } from "./charts";
import { dailyCsv, methodsText, wordsFor } from "./report";
import { Summary } from "./Summary";
import { momentsTable, testsOf, testsTable, worstTable } from "./tables";

function Tests({ data }: { data: Diagnosis }): JSX.Element {
  return (
    <div class="pair">
      <DataTable table={testsTable(data)} note="A p-value below 0.05 says that the finding is more than chance." />
      <section class="card" aria-label="What the tests mean for VaR">
        <h2>What they mean for VaR</h2>
        {testsOf(data).map(({ name, meaning }) => (
          <p key={name}>
            <strong>{name}.</strong> {meaning}
          </p>
        ))}
      </section>
    </div>
  );
}

function Findings({ data, analysis }: { data: Diagnosis; analysis: Forecast }): JSX.Element {
  const isWarning = (note: string): boolean =>
    analysis.sources.some(({ reading }) => reading.warnings.some((text) => note.endsWith(text)));
  const remarks = data.notes.filter((note) => !isWarning(note));
  return (
    <>
      {" "}
      <Summary data={data} />
      <Warnings items={[...data.notes.filter(isWarning), ...(data.residuals?.warnings ?? [])]} />
      <Tabs
        label="Data"
        panels={{
          "Over time": (
            <div class="pair">
              <LevelChart data={data} />
              <ValuesChart data={data} />
            </div>
          ),
          Shape: (
            <div class="pair">
              <HistogramChart data={data} />
              <QQChart data={data} />
            </div>
          ),
          Memory: (
            <div class="pair">
              <AutocorrelationChart data={data} of="values" />
              <AutocorrelationChart data={data} of="squares" />
            </div>
          ),
          "Moments and worst days": (
            <div class="pair">
              <DataTable table={momentsTable(data)} note={data.meanings.moments} />
              <DataTable table={worstTable(data)} note={data.meanings.worst} />
            </div>
          ),
          Tests: (
            <>
              <Tests data={data} />
              <Methods text={methodsText(data, analysis)} />
            </>
          ),
        }}
      />
      {remarks.length > 0 && (
        <p class="muted" data-testid="data-notes">
          {remarks.join(" ")}
        </p>
      )}
    </>
  );
}

function Described({ analysis }: { analysis: Forecast }): JSX.Element {
  const residuals = residualsOf.value;
  const { inputs, options } = requestFor(analysis, { paths: true });
  const { answer: data, fault } = useEngine("describe", { inputs, options: { ...options, residuals } }, [analysis, residuals]);
  // The charts are drawn again only for new findings, not for each change of the analysis that asks for them.
  const findings = useMemo(() => data && <Findings data={data} analysis={analysis} />, [data]);
  const { window } = data ?? analysis.result;
  return (
    <>
      <AnalysisHead analysis={analysis} dailyCsv={data && dailyCsv(data)}>
        {analysis.sources.length === 1 && `${provenance(analysis.sources[0].reading)} · `}
        {counted(window.n, data ? wordsFor(data).noun : "return")}
        {data?.residuals && ` of ${data.residuals.model}`}
        {span(window.first, window.last)}
      </AnalysisHead>
      <div class="workbench data">
        <SubjectControls forecastModel={analysis.result.models[0].name} />
        <div class="stage">
          {fault && (
            <p class="notice error" role="alert">
              {fault}
            </p>
          )}
          {findings}
        </div>
        <Controls />
      </div>
    </>
  );
}

/** A look at the returns that the forecast is fitted to. */
export function DataPage(): JSX.Element {
  const analysis = forecast.value;
  if (analysis) return <Described analysis={analysis} />;
  return (
    <Welcome title="What do your returns look like?">
      See their tails, their storms and their worst days, and what each means for Value-at-Risk.
    </Welcome>
  );
}
