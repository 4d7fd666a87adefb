import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { BacktestResult, ModelResult, SeriesResult } from "../../engine/types";
import { ForecastsChart } from "../../ui/chart/ForecastsChart";
import { VarLines } from "../../ui/chart/VarLines";
import { DataTable } from "../../ui/DataTable";
import { Select } from "../../ui/Fields";
import { level } from "../../ui/format";
import { Methods } from "../../ui/Methods";
import { sentence } from "../../ui/notices";
import { Staged } from "../../ui/Staged";
import { Subject } from "../../ui/subject";
import { printing, Tabs } from "../../ui/Tabs";
import type { Backtest, Judged } from "../../workspace/analysis/analysis";
import { CumulativeChart } from "./charts";
import { readingNotes, subjectOf } from "./report";
import { acrossSeries, colourRule, leaderboard, ranked, testsTable, verdictRule } from "./tables";
import { Verdict } from "./Verdict";

/** Refusals and warnings, and folded below them how the data was read. */
function Notes({ series, routine, doubts }: Pick<Shown, "series" | "routine" | "doubts">): JSX.Element {
  const refusals = (series.refused ?? []).map(({ name, why }) => `${name} was left out. ${sentence(why)}`);
  const choice = series.auto ? [`The automatic choice was ${series.auto.model}. ${sentence(series.auto.why)}`] : [];
  // In a portfolio, a note follows its asset's name.
  const isRoutine = (note: string): boolean => routine.some((text) => note.endsWith(text));
  const isDoubt = (note: string): boolean => doubts.some((text) => note.endsWith(text));
  const urgent = [...refusals, ...series.notes.filter((note) => !isRoutine(note) && !isDoubt(note))];
  const isElsewhere = (note: string): boolean => isDoubt(note) && series.warnings?.includes(note) === false;
  const folded = [...readingNotes(series), ...series.notes.filter((note) => isRoutine(note) || isElsewhere(note)), ...choice];
  const items = (notes: string[]): JSX.Element[] => [...new Set(notes)].map((note) => <li key={note}>{note}</li>);
  return (
    <div class="notes">
      {urgent.length > 0 && (
        <ul aria-label="Notes" data-testid="warnings">
          {items(urgent)}
        </ul>
      )}
      {folded.length > 0 && (
        <details open={printing.value || undefined}>
          <summary>The data and the conventions</summary>
          <ul>{items(folded)}</ul>
        </details>
      )}
    </div>
  );
}

/** What the user has chosen to look at. */
interface Focus {
  seriesIndex?: number;
  model?: string;
  benchmark?: string;
  /** The Diebold–Mariano test has its own, so that the chart's menu never changes a table. */
  testedAgainst?: string;
}

/** A result, with the series and the models that are in focus. */
interface Shown {
  result: BacktestResult;
  series: SeriesResult;
  model: ModelResult;
  benchmark: ModelResult;
  testedAgainst: string;
  own?: string;
  /** The reader's notes that are no warnings. */
  routine: string[];
  /** The reader's warnings, which stand above the verdict. */
  doubts: string[];
  choose: (focus: Focus) => void;
}

function Pictures({ result, series, model, own, routine, doubts, choose }: Shown): JSX.Element {
  const seriesChoice = result.series.length > 1 && (
    <>
      <div class="fields">
        <Select
          label="Series shown"
          value={String(result.series.indexOf(series))}
          choices={result.series.map(({ name }, i) => [String(i), name])}
          onChange={(i) => choose({ seriesIndex: Number(i) })}
        />
      </div>
      <p class="on-paper">{series.name}</p>
    </>
  );
  return (
    <Staged>
      <Verdict
        series={series}
        alpha={result.alpha}
        model={model}
        own={own}
        onChoose={(model) => choose({ model })}
        above={seriesChoice}
      >
        <Notes series={series} routine={routine} doubts={doubts} />
      </Verdict>
      <ForecastsChart series={series} model={model} />
    </Staged>
  );
}

/** A backtest of several series opens on this, since any one series' verdict would mislead. */
function AcrossSeries({ result }: { result: BacktestResult }): JSX.Element | null {
  if (result.series.length < 2 || result.summary.length === 0) return null;
  const byQuantile = <DataTable table={acrossSeries(result, "quantile")} />;
  if (result.summary.every(({ jointLoss }) => jointLoss === null)) return byQuantile;
  const panels = { "Across the series": <DataTable table={acrossSeries(result, "joint")} />, "By quantile loss": byQuantile };
  return <Tabs label="All the series" panels={panels} />;
}

interface DetailsProps extends Shown {
  methods?: string;
  /** The subject of the tabs that cover all the series. */
  whole: Subject;
}

function Details({ result, series, model, benchmark, testedAgainst, choose, methods, whole }: DetailsProps): JSX.Element {
  const names = ranked(series.models).map(({ name }) => name);
  const overlaid = [...new Set([model, ...ranked(series.models)])];
  const pValues = "The tests’ columns are p-values, and Christoffersen is the test of conditional coverage.";
  const caption = `${pValues} ${verdictRule(series)}`;
  return (
    <Tabs
      label="Details of the backtest"
      panels={{
        Leaderboard: (
          <DataTable
            table={{ ...leaderboard(result, series, testedAgainst), caption }}
            note={<span>{colourRule} Press a heading to sort, or its ? for an explanation.</span>}
            extraControls={
              names.length > 1 && (
                <div class="fields">
                  <Select
                    label="Benchmark for DM"
                    value={testedAgainst}
                    choices={names}
                    onChange={(testedAgainst) => choose({ testedAgainst })}
                  />
                </div>
              )
            }
          />
        ),
        "All tests": (
          <DataTable
            table={{ ...testsTable(series), caption }}
            note={<span>{colourRule} One in twenty is that small by chance.</span>}
          />
        ),
        "VaR lines": names.length > 1 && (
          <VarLines
            subject={`${level(1 - result.alpha)} VaR, ${series.name}`}
            lines={overlaid.map((model) => ({ label: model.name, series, model }))}
          />
        ),
        "Loss over time": names.length > 1 && benchmark.cumulativeLoss && (
          <CumulativeChart
            series={series}
            model={model}
            benchmark={benchmark}
            controls={
              <>
                <Select label="Highlight" value={model.name} choices={names} onChange={(model) => choose({ model })} />
                <Select label="Against" value={benchmark.name} choices={names} onChange={(benchmark) => choose({ benchmark })} />
              </>
            }
          />
        ),
        Methods: methods && (
          <Subject.Provider value={whole}>
            <Methods text={methods} />
          </Subject.Provider>
        ),
      }}
    />
  );
}

interface Props {
  analysis: Backtest | Judged | null;
  /** The first model asked for, which may be "auto", and whether it is the one that the user forecasts with. */
  first?: string;
  isOwn?: boolean;
  methods?: string;
  /** The warnings about forecasts that were made elsewhere, and about their returns. */
  doubts?: string[];
  controls: ComponentChildren;
  /** Stands below the pictures. */
  assets?: ComponentChildren;
  /** Stands above the verdict, or in its place. */
  children: ComponentChildren;
}

/** The verdict and its pictures beside the controls, and the tables below. The controls stay as they are from run to run. */
export function Results({ analysis, first, isOwn, methods, doubts, controls, assets, children }: Props): JSX.Element {
  const [chosen, setChosen] = useState<Focus & { id?: string }>({});
  const focus = chosen.id === analysis?.id ? chosen : {};
  const show = (result: BacktestResult): Shown => {
    const series = result.series[focus.seriesIndex ?? 0] ?? result.series[0];
    const models = ranked(series.models);
    const named = (wanted?: string): ModelResult | undefined => models.find(({ name }) => name === wanted);
    const leading = first === "auto" ? series.auto?.model : first;
    const usualBenchmark = named("Historical") ?? models[models.length - 1];
    return {
      result,
      series,
      model: named(focus.model) ?? named(leading) ?? models[0],
      benchmark: named(focus.benchmark) ?? usualBenchmark,
      testedAgainst: (named(focus.testedAgainst) ?? usualBenchmark).name,
      routine:
        analysis?.kind === "backtest"
          ? analysis.sources.flatMap(({ reading }) => reading.notes.filter((note) => !reading.warnings.includes(note)))
          : [],
      doubts: analysis?.sources.flatMap(({ reading }) => reading.warnings) ?? [],
      own: isOwn ? leading : undefined,
      choose: (change) => setChosen({ ...focus, ...change, id: analysis?.id }),
    };
  };
  const shown = analysis?.result && show(analysis.result);
  const whole = shown && subjectOf(analysis, shown.result, shown.result.series, doubts);
  return (
    <>
      <div class={analysis ? "workbench" : "workbench unstarted"}>
        <div class="stage">
          {children}
          {whole && (
            <Subject.Provider value={whole}>
              <AcrossSeries result={shown.result} />
            </Subject.Provider>
          )}
          {shown && <Pictures key={analysis.id} {...shown} />}
          {assets}
        </div>
        {controls}
      </div>
      {whole && (
        <Subject.Provider value={subjectOf(analysis, shown.result, [shown.series], doubts)}>
          <Details key={analysis.id} {...shown} methods={methods} whole={whole} />
        </Subject.Provider>
      )}
    </>
  );
}
