import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { engine } from "../../engine/scheduler";
import type { DescribeRequest, Description } from "../../engine/types";
import { DataTable } from "../../ui/DataTable";
import { ExportGuard } from "../../ui/ExportButton";
import { counted, span } from "../../ui/format";
import { ErrorNotice, FailedChecks, Warnings } from "../../ui/Messages";
import { Methods } from "../../ui/Methods";
import { Subject } from "../../ui/subject";
import { Tabs } from "../../ui/Tabs";
import { stillWorking } from "../../ui/takeAnswer";
import { useEngine } from "../../ui/useEngine";
import { type AnalysisRequest, type ForecastSettings, sizesOf, titleFor } from "../../workspace/analysis/analysis";
import { dataWarnings, doubtsOf, type Held, positionText } from "../../workspace/analysis/describe";
import { provenance } from "../../workspace/intake/ReadingControls";
import type { Shareable } from "../../workspace/links/link";
import { AnalysisHead } from "../../workspace/parts/AnalysisHead";
import { Assets } from "../../workspace/parts/Assets";
import { Welcome } from "../../workspace/parts/Welcome";
import { openingTask, requestFor } from "../../workspace/state/fitting";
import { askedForecast, forecast, isOutdated, settleForecast } from "../../workspace/state/forecast";
import { question, sources } from "../../workspace/state/workspace";
import { titleOf } from "../../workspace/storage/store";
import { Controls, residualsOf, SubjectControls } from "./Controls";
import { AutocorrelationChart, HistogramChart, LevelChart, QQChart, ValuesChart } from "./charts";
import { dailyCsv, methodsText, wordsFor } from "./report";
import { Summary } from "./Summary";
import { momentsTable, testsOf, testsTable, worstTable } from "./tables";

function Tests({ data }: { data: Description }): JSX.Element {
  return (
    <div class="pair">
      <DataTable table={testsTable(data)} note="A p-value below 0.05 means that the result is significant at the 5% level." />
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

function Findings({ data, analysis }: { data: Description; analysis: Shareable & Held }): JSX.Element {
  const warnings = dataWarnings(analysis.sources, data);
  const remarks = data.notes.filter((note) => !warnings.includes(note));
  const { window, residuals } = data;
  const values = counted(window.n, wordsFor(data).noun) + (residuals ? ` of ${residuals.model}` : "");
  const subject = {
    data: `This is for ${positionText(analysis)}, with a window of ${values}${span(window.first, window.last)}.`,
    forecasts: "",
    doubts: doubtsOf(analysis, warnings),
  };
  return (
    <Subject.Provider value={subject}>
      <Summary data={data} />
      <FailedChecks checks={data.failedChecks} />
      <Warnings items={[...warnings, ...(data.residuals?.warnings ?? [])]} />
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
              <Methods text={methodsText(data, titleOf(analysis))} />
            </>
          ),
        }}
      />
      {remarks.length > 0 && (
        <p class="muted" data-testid="data-notes">
          {remarks.join(" ")}
        </p>
      )}
    </Subject.Provider>
  );
}

type Position = Shareable & AnalysisRequest<ForecastSettings>;

/** The forecast if it is up to date, and else only its question, which is all that a description needs. */
function positionOnScreen(): Position {
  const asked = askedForecast.value;
  const { id, title = titleFor(asked.sources, sizesOf(asked.settings)) } = question.value;
  return (!isOutdated.value && forecast.value) || { ...asked, id, kind: "forecast", title };
}

function requestOf(asked: AnalysisRequest<ForecastSettings>, whole?: true): DescribeRequest {
  // The forecast's model and its horizon have no part in a description.
  const unused = { models: undefined, horizon: undefined, lowest: undefined, cap: undefined };
  const { inputs, options } = requestFor(asked, { ...unused, paths: true });
  return { inputs, options: { ...options, residuals: residualsOf.value, whole } };
}

/** The charts have only the outline of a long window, so it is described again. */
async function wholeCsv(position: Position): Promise<string> {
  return dailyCsv(await engine.call("describe", requestOf(position, true)));
}

function Described(): JSX.Element {
  const [asked, analysis] = [askedForecast.value, positionOnScreen()];
  const request = requestOf(asked);
  const { answer: data, fault, isStale } = useEngine("describe", request, [sources.value, JSON.stringify(request.options)]);
  // The charts are drawn again only for new findings, not for each change of the question.
  const findings = useMemo(() => data && <Findings data={data} analysis={analysis} />, [data]);
  return (
    <>
      <AnalysisHead
        analysis={analysis}
        subject={() => settleForecast().then(positionOnScreen)}
        dailyCsv={data ? wholeCsv : undefined}
      >
        {asked.sources.length === 1 && `${provenance(asked.sources[0].reading)}${data ? " · " : ""}`}
        {data && counted(data.window.n, wordsFor(data).noun)}
        {data?.residuals && ` of ${data.residuals.model}`}
        {span(data?.window.first, data?.window.last)}
      </AnalysisHead>
      <div class="workbench data">
        <SubjectControls forecastModel={forecast.value?.result.models[0].name} />
        <div class="stage">
          <div class="pending" aria-busy={isStale || openingTask.isRunning.value}>
            {fault && <ErrorNotice message={fault} />}
            <ExportGuard why={(isStale || openingTask.isRunning.value) && stillWorking}>{findings}</ExportGuard>
          </div>
          <Assets />
        </div>
        <Controls window={data?.window.n} />
      </div>
    </>
  );
}

/** A look at the position's returns in the window. */
export function DataPage(): JSX.Element {
  if (sources.value.length > 0) return <Described />;
  return (
    <Welcome title="What do your returns look like?">
      See their distribution, their volatile periods and their worst days, and what these mean for Value-at-Risk.
    </Welcome>
  );
}
