import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { catalog } from "../../engine/catalog";
import type { BacktestPlan, Source } from "../../engine/types";
import { DateField, ListField, NumberField, Select } from "../../ui/Fields";
import { capital, commonPeriod, counted, level } from "../../ui/format";
import { showError } from "../../ui/notices";
import { pickFiles } from "../../ui/pickFiles";
import { type Asked, useEngine } from "../../ui/useEngine";
import type { BacktestOptions } from "../../workspace/analysis/analysis";
import { addForecasts } from "../../workspace/intake/beside";
import { whyNoAnswer } from "../../workspace/parts/answer";
import { ConventionControls } from "../../workspace/parts/ConventionControls";
import { ModelPicker } from "../../workspace/parts/ModelPicker";
import { PositionEditor } from "../../workspace/parts/PositionEditor";
import { ConfidenceControl, HorizonControl } from "../../workspace/parts/SharedControls";
import { quickModels, sameSettings, withBacktest, withForecasts, withUsualPeriod } from "../../workspace/state/question";
import { ask, question } from "../../workspace/state/workspace";
import { StartRow } from "../../workspace/studies/StudyParts";
import {
  askedBacktest,
  backtests,
  changeBacktest,
  paperDesign,
  quickRivals,
  startBacktest,
} from "../../workspace/studies/studies";
import { BootstrapFields } from "./BootstrapFields";
import { forecastsText, windowText } from "./report";
import { CombineSwitch } from "./Switches";
import { useModels } from "./useModels";
import { Whose } from "./Whose";

const quickName = "Quick comparison";

function usePlan(sources: Source[], settings: BacktestOptions): Asked<BacktestPlan> {
  const { version } = askedBacktest.value;
  return useEngine("planBacktest", backtests.requestFor({ version, sources, settings }), [
    version,
    sources,
    JSON.stringify(settings),
  ]);
}

function planSummary({ models, series }: BacktestPlan, { horizon = 1, expanding = false }: BacktestOptions): string {
  const [first] = series;
  const refused = [...new Set(series.flatMap(({ refused = [] }) => refused.map(({ name }) => name)))];
  return [
    `${counted(models.length, "model")}, ${forecastsText(first, horizon)}, from ${windowText(first, expanding)}.`,
    series.length > 1 && `And ${series.length - 1} more series.`,
    refused.length > 0 &&
      `${refused.length > 2 ? counted(refused.length, "model") : refused.join(" and ")} can’t run on this window at this level.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function isPaperDesign({ models, window, start, days }: BacktestOptions): boolean {
  return sameSettings({ models, window, start, days }, paperDesign);
}

/** Sets of models. The paper's design also sets its period, which the others then give back. */
function Comparison({ sources, settings }: { sources: Source[]; settings: BacktestOptions }): JSX.Element {
  const { weights, shares, oneTable, forecastColumns } = settings;
  const hasCrisis = usePlan(sources, { ...paperDesign, weights, shares, oneTable, forecastColumns }).answer?.series.every(
    ({ dates }) => dates[0]?.startsWith("2008-01"),
  );
  const sets: Record<string, string[]> = {
    [quickName]: quickModels(question.value, quickRivals(question.value)),
    "The textbook models": ["textbook"],
    "The paper’s 40 models": ["paper"],
  };
  const { models } = settings;
  const isCrisis = isPaperDesign(settings);
  const [crisisName, otherName] = ["The paper’s 2008 design", "My own choice"];
  const chosen = isCrisis ? crisisName : (Object.keys(sets).find((name) => String(sets[name]) === String(models)) ?? otherName);
  const choose = (name: string): void =>
    ask((asked) =>
      withBacktest(
        isCrisis ? withUsualPeriod(asked) : asked,
        name === crisisName ? paperDesign : { models: name === quickName ? undefined : sets[name] },
      ),
    );
  return (
    <Select label="Compare" value={chosen} choices={Object.keys(sets)} onChange={choose}>
      <option value={crisisName} disabled={!hasCrisis}>
        {hasCrisis ? crisisName : `${crisisName} (needs days from 2000 to 2009)`}
      </option>
      {chosen === otherName && <option>{otherName}</option>}
    </Select>
  );
}

/** They fix the level and the horizon, so they stand in the place of those controls. */
function OwnForecasts({ columns, alpha = catalog.settings.alpha }: { columns: Source[]; alpha?: number }): JSX.Element {
  return (
    <p>
      Our models forecast the days of <b>{columns[0].name}</b>, at its {level(1 - alpha)} confidence.{" "}
      <button type="button" class="link" onClick={() => ask((asked) => withForecasts(asked, undefined))}>
        Remove your forecasts
      </button>
    </p>
  );
}

/** Whether the user wants the further settings in sight. Using one of them says so too. */
const wantsMoreSettings = signal<boolean | undefined>(undefined);

/** They are open until there is a backtest to look at, and then stay open only for a user who has used them. */
function MoreSettings({ children }: { children: ComponentChildren }): JSX.Element {
  const isOpen = wantsMoreSettings.value ?? !backtests.current.value;
  const keepOpen = (): unknown => (wantsMoreSettings.value = true);
  const noteChoice = (open: boolean): void => {
    if (open !== isOpen) wantsMoreSettings.value = open;
  };
  return (
    <details open={isOpen} onToggle={(event) => noteChoice(event.currentTarget.open)}>
      <summary>More settings</summary>
      <div class="more-settings" onClickCapture={keepOpen} onInputCapture={keepOpen}>
        {children}
      </div>
    </details>
  );
}

export function Setup(): JSX.Element {
  const { forecasts } = question.value;
  const { sources, settings } = askedBacktest.value;
  const { answer: plan, fault } = usePlan(sources, settings);
  const steps = `${commonPeriod(question.value.sources.map(({ reading }) => reading.period))}s`;
  const models = useModels(plan?.models ?? []).infos;
  const isUsed = (option: "lowest" | "cap"): boolean => settings[option] !== undefined || models.some(({ uses }) => uses[option]);
  // The first model is the user's own, and stays first.
  const pick = (names: string[]): void =>
    changeBacktest({ models: names.toSorted((a, b) => Number(b === settings.models[0]) - Number(a === settings.models[0])) });
  const instead = plan?.series
    .flatMap(({ refused = [] }) => refused.map((refusal) => refusal.instead))
    .find((name) => name && !plan.models.includes(name));
  const isAnswered = !!backtests.current.value?.result && !whyNoAnswer.backtest.value;
  const lacking =
    sources.length === 0 ? "Add a file or a sample first." : settings.models.length === 0 ? "Choose at least one model." : fault;

  return (
    <section class="controls" aria-label="Set-up of the backtest">
      <Whose />
      {forecasts ? <OwnForecasts {...forecasts} /> : <ConfidenceControl />}
      <div class="fields design">
        <Comparison sources={sources} settings={settings} />
        <NumberField
          label={capital(steps)}
          value={settings.days}
          placeholder={settings.start || forecasts ? "all" : "auto"}
          onChange={(days) => changeBacktest({ days })}
        />
      </div>
      <StartRow
        label="Run the backtest"
        fault={lacking}
        summary={plan && !isAnswered ? planSummary(plan, settings) : undefined}
        onStart={() => startBacktest(askedBacktest.value)}
      />
      {isPaperDesign(settings) && <a href="#learn-study">See the paper’s own results</a>}
      {instead && (
        <button type="button" class="link" onClick={() => changeBacktest({ models: [...settings.models, instead] })}>
          Add {instead}, which can run here
        </button>
      )}
      {!forecasts && sources.length > 0 && (
        <button type="button" onClick={() => pickFiles(([file]) => addForecasts(file).catch(showError))}>
          Add your forecasts
        </button>
      )}
      <MoreSettings>
        {!forecasts && <HorizonControl />}
        <ConventionControls models={models} only={["horizonRule"]} />
        <CombineSwitch isOn={settings.combine} onChange={(combine) => changeBacktest({ combine })} />
        <PositionEditor apart />
        <div class="folds">
          <ModelPicker chosen={settings.models} onChange={pick} />
          <details>
            <summary>Period and window</summary>
            <div class="fields">
              <div class="wide">
                <DateField label="First forecast" value={settings.start} onChange={(start) => changeBacktest({ start })} />
              </div>
              <ListField
                label="Window"
                value={settings.window}
                placeholder={String(plan?.series[0].window ?? "")}
                onChange={(window) => changeBacktest({ window })}
              />
              <Select
                label="The window"
                value={settings.expanding ? "Expands" : "Rolls"}
                choices={["Rolls", "Expands"]}
                onChange={(kind) => changeBacktest({ expanding: kind === "Expands" || undefined })}
              />
              <NumberField
                label={`${capital(steps)} between fits`}
                value={settings.refit}
                placeholder={String(catalog.settings.refit)}
                onChange={(refit) => changeBacktest({ refit })}
              />
            </div>
          </details>
          <details>
            <summary>Conventions</summary>
            <div class="fields">
              <ConventionControls models={models} except={["horizonRule"]} />
            </div>
          </details>
          <details>
            <summary>Advanced</summary>
            <div class="fields">
              {isUsed("lowest") && (
                <NumberField
                  label="Lowest level, %"
                  percent
                  value={settings.lowest}
                  placeholder="automatic"
                  onChange={(lowest) => changeBacktest({ lowest })}
                />
              )}
              {isUsed("cap") && (
                <NumberField
                  label="Persistence cap"
                  value={settings.cap}
                  placeholder={String(catalog.settings.cap)}
                  onChange={(cap) => changeBacktest({ cap })}
                />
              )}
              {(settings.horizon !== undefined || settings.draws !== undefined || models.some(({ draws }) => draws)) && (
                <NumberField
                  label="Simulated paths"
                  value={settings.draws}
                  placeholder={String(catalog.backtestDraws)}
                  onChange={(draws) => changeBacktest({ draws })}
                />
              )}
              <BootstrapFields settings={settings} onChange={changeBacktest} />
            </div>
          </details>
        </div>
      </MoreSettings>
    </section>
  );
}
