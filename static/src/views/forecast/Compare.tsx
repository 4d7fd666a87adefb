import type { JSX } from "preact";
import { catalog } from "../../engine/catalog";
import type { FitAnswer, LevelForecast, LevelTable, Risk } from "../../engine/types";
import { DataTable } from "../../ui/DataTable";
import { amount, digitsFor, level, money } from "../../ui/format";
import { FailedChecks } from "../../ui/Messages";
import { sentence } from "../../ui/notices";
import { type Cell, numberCell, type Table } from "../../ui/table";
import type { Forecast } from "../../workspace/analysis/analysis";
import { hasAmount, sizesOf } from "../../workspace/analysis/analysis";
import { ModelPicker } from "../../workspace/parts/ModelPicker";
import { usualAlphas } from "../../workspace/parts/SharedControls";
import { groupFor } from "../../workspace/state/modelOptions";
import { changeSettings } from "../../workspace/state/workspace";
import { useOtherFits } from "./asides";
import { Pending } from "./Pending";
import { forecastPeriod, headed, horizonText } from "./units";

const measures = [
  ["var", "VaR"],
  ["es", "ES"],
] as const;

function sideBySide(result: FitAnswer, showsMoney: boolean): Table {
  const levels = result.levels ?? [];
  const names = [...new Set(levels.flatMap(({ models, refused }) => [...models, ...refused].map(({ name }) => name)))];
  const digits = digitsFor(result.models[0].var);
  const [first] = result.models;
  const inMoney = (value: number): Cell => ({ value, text: money(value, (first.money ?? first).var) });
  type Show = (model: LevelForecast, id: keyof Risk) => Cell;
  const units: [heading: (name: string) => string, cell: Show][] = [
    [
      (name) => headed(result, name),
      (model, id) => (result.unit === "money" ? inMoney(model[id]) : numberCell(model[id], digits)),
    ],
  ];
  if (showsMoney) units.push([(name) => `${name}, money`, (model, id) => inMoney((model.money as Risk)[id])]);
  const cells = (name: string, { models, refused }: LevelTable, cell: Show): Cell[] => {
    const model = models.find((other) => other.name === name);
    const why = refused.find((other) => other.name === name)?.why;
    return measures.map(([id]) =>
      model ? { ...cell(model, id), why: model.flag && `Replaced: ${model.flag}.` } : { value: null, why: why && sentence(why) },
    );
  };
  return {
    title: `VaR and ES for the next ${horizonText(result)}`,
    columns: [
      { label: "Model" },
      ...units.flatMap(([heading]) =>
        levels.flatMap(({ alpha }) => measures.map(([, name]) => ({ label: heading(`${level(1 - alpha)} ${name}`) }))),
      ),
    ],
    rows: names.map((name) => [
      { value: name },
      ...units.flatMap(([, cell]) => levels.flatMap((table) => cells(name, table, cell))),
    ]),
  };
}

/** The three levels that courses use, and the answer's own. */
function levelsWith(alpha: number): number[] {
  return [...new Set([...usualAlphas, alpha])].sort((a, b) => b - a);
}

function Results({ analysis, models }: { analysis: Forecast; models: string[] }): JSX.Element {
  const { result, settings } = analysis;
  // A lowest level that was set is in proportion to the answer's level. Otherwise any level gives the same table.
  const alpha = settings.lowest === undefined ? usualAlphas[0] : result.alpha;
  const fits = useOtherFits(analysis, { models, alpha, levels: levelsWith(result.alpha) });
  const { answer } = fits;
  const held = hasAmount(settings) && answer?.models[0].money && answer.settings.amount;
  return (
    <Pending fits={fits}>
      {answer && (
        <DataTable
          forecasts={`The forecasts are for ${forecastPeriod(answer)}.`}
          table={{
            ...sideBySide(answer, !!held),
            caption:
              `${answer.conventionsText} ${held ? `The amount held is ${amount(held)}.` : ""} ${answer.horizonText ?? ""}`.trim(),
          }}
        />
      )}
      <FailedChecks checks={answer?.failedChecks} byModel />
    </Pending>
  );
}

/** Any models side by side. */
export function Compare({ analysis }: { analysis: Forecast }): JSX.Element {
  const quick = groupFor("quick", analysis.sources, sizesOf(analysis.settings));
  const usual = [...quick.filter((name) => name !== catalog.auto.name), analysis.result.models[0].name];
  const models = analysis.settings.compare ?? [...new Set(usual)];
  return (
    <div class="compare">
      {models.length > 0 ? (
        <Results analysis={analysis} models={models} />
      ) : (
        <p class="card muted">Choose the models to compare.</p>
      )}
      <div class="card">
        <ModelPicker chosen={models} onChange={(compare) => changeSettings({ compare })} />
      </div>
    </div>
  );
}
