import type { JSX } from "preact";
import { errands } from "../../engine/client";
import type { BacktestPlan, Source } from "../../engine/types";
import { type Choice, DateField, ListField, NumberField, Options } from "../../ui/Fields";
import { capital, commonPeriod, count, counted, span } from "../../ui/format";
import { attempt } from "../../ui/notices";
import { type Asked, useEngine } from "../../ui/useEngine";
import type { BacktestOptions } from "../../workspace/analysis/analysis";
import { addFileToBacktest, openedFile } from "../../workspace/intake/intake";
import { ModelPicker } from "../../workspace/parts/ModelPicker";
import { sampleSource, samples } from "../../workspace/sources/samples";
import { forecast } from "../../workspace/state/forecast";
import { addSource, sources as openSources, removeSource } from "../../workspace/state/workspace";
import { backtests, quickModels, recentDays } from "../../workspace/studies/backtests";
import { type Preset, Presets, StartRow } from "../../workspace/studies/StudyParts";

const crisis: BacktestOptions = { models: ["paper"], window: [1900], start: "2008-01-01", days: 400 };

function usePlan(sources: Source[], settings: BacktestOptions): Asked<BacktestPlan> {
  return useEngine("planBacktest", backtests.requestFor({ sources, settings }), [sources, settings]);
}

function addFiles(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.onchange = attempt(async () => {
    for (const file of input.files ?? []) await addFileToBacktest({ file, options: {} });
  });
  input.click();
}

function AddMenu(props: { label: string; choices: Choice[]; onAdd: (choice: string) => Promise<void> }): JSX.Element {
  const add = (select: HTMLSelectElement): void => {
    const choice = select.value;
    select.value = "";
    attempt(() => props.onAdd(choice))();
  };
  return (
    <select aria-label={props.label} onChange={(event) => add(event.currentTarget)}>
      <Options choices={[["", props.label], ...props.choices]} />
    </select>
  );
}

/** The other series of the forecast's file: its tickers if it is long, else its columns. */
function AddFromOpenFile(): JSX.Element | null {
  const opened = openedFile.value;
  const source = forecast.value?.sources[0];
  if (!source || opened?.data !== source.data) return null;
  const { tickers, columns } = source.reading;
  const [option, choices] = tickers.length > 1 ? ["ticker", tickers] : ["column", columns];
  const add = (choice: string): Promise<void> =>
    addFileToBacktest({ ...opened, options: { ...opened.options, [option]: choice } });
  return choices.length > 1 ? <AddMenu label={`Add a ${option}`} choices={choices} onAdd={add} /> : null;
}

function SeriesList({ sources }: { sources: Source[] }): JSX.Element {
  return (
    <div class="buttons">
      {sources.map((source) => (
        <span key={source.name} class="chip">
          {source.name} <span class="muted">{source.reading.column}</span>
          <button type="button" class="icon" aria-label={`Remove ${source.name}`} onClick={() => removeSource(source)}>
            ×
          </button>
        </span>
      ))}
      <button type="button" onClick={addFiles}>
        Add files
      </button>
      <AddFromOpenFile />
      <AddMenu
        label="Add a sample"
        choices={samples.map(({ id, name }) => [id, name])}
        onAdd={async (id) => addSource(await sampleSource(errands, id))}
      />
    </div>
  );
}

function planSummary({ models, series }: BacktestPlan): string {
  const [{ returns, dates, window }] = series;
  const first = `${counted(returns.length, "forecast")}${span(dates[0], dates.at(-1))}, each from the ${count(window)} returns before it`;
  return `${counted(models.length, "model")}; ${first}${series.length > 1 ? `; and ${series.length - 1} more series` : ""}.`;
}

export function Setup(): JSX.Element {
  const sources = openSources.value;
  const settings = backtests.draft.value;
  const { answer: plan, fault } = usePlan(sources, settings);
  const crisisDates = usePlan(sources, crisis).answer?.series.every(({ dates }) => dates[0].startsWith("2008-01"));
  const steps = `${commonPeriod(sources.map(({ reading }) => reading.period))}s`;
  const presets: Preset<BacktestOptions>[] = [
    {
      name: "Quick comparison",
      about: `Seven models over recent ${steps}; takes seconds`,
      settings: { models: quickModels, ...recentDays(sources) },
    },
    {
      name: "The paper’s 40",
      about: `All the paper’s models over recent ${steps}`,
      settings: { models: ["paper"], ...recentDays(sources) },
    },
    {
      name: "The paper’s 2008 design",
      about: crisisDates ? "The 40 models through 400 days of crisis" : "Needs daily data from 2000 to August 2009",
      settings: crisisDates ? crisis : undefined,
    },
  ];
  const set =
    <Name extends keyof BacktestOptions>(name: Name) =>
    (value: BacktestOptions[Name]): void =>
      backtests.change({ [name]: value });
  const title =
    sources.length > 2 ? `${sources[0]?.name} and ${sources.length - 1} more` : sources.map(({ name }) => name).join(" and ");
  const lacking =
    sources.length === 0 ? "Add a file or a sample first." : settings.models.length === 0 ? "Choose at least one model." : fault;

  return (
    <>
      <h2>Series</h2>
      <SeriesList sources={sources} />
      <h2>Design</h2>
      <Presets presets={presets} draft={settings} onChoose={(chosen) => (backtests.draft.value = chosen)} />
      <div class="fields">
        <DateField label="First forecast" value={settings.start} onChange={set("start")} />
        <NumberField label={capital(steps)} value={settings.days} placeholder="all" onChange={set("days")} />
        <ListField
          label="Window"
          value={settings.window}
          placeholder={String(plan?.series[0].window ?? "")}
          onChange={set("window")}
        />
        <NumberField label="Refit every" value={settings.refit} placeholder="1" onChange={set("refit")} />
        <NumberField label="Level, %" percent value={settings.alpha} placeholder="2.5" onChange={set("alpha")} />
      </div>
      <ModelPicker chosen={settings.models} onChange={set("models")} />
      <details>
        <summary>Advanced</summary>
        <div class="fields">
          <NumberField label="Lowest level, %" percent value={settings.lowest} placeholder="automatic" onChange={set("lowest")} />
          <NumberField label="Persistence cap" value={settings.cap} placeholder="0.98" onChange={set("cap")} />
          <NumberField
            label="Confidence set, %"
            percent
            value={settings.confidence}
            placeholder="75"
            onChange={set("confidence")}
          />
          <NumberField label="Resamples" value={settings.resamples} placeholder="5000" onChange={set("resamples")} />
          <NumberField label="Mean block" value={settings.block} placeholder="automatic" onChange={set("block")} />
          <NumberField label="Seed" value={settings.seed} placeholder="1" onChange={set("seed")} />
        </div>
      </details>
      <StartRow
        label="Run the backtest"
        fault={lacking}
        summary={plan && planSummary(plan)}
        onStart={() => backtests.start({ kind: "backtest", title, sources })}
      />
    </>
  );
}
