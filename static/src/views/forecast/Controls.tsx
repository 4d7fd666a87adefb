import type { JSX } from "preact";
import { catalog, defaultWeighted, estimators, families, type Weighted, weightedName, weightedParts } from "../../engine/catalog";
import { DateField, NumberField, Options, Select } from "../../ui/Fields";
import { toPercent } from "../../ui/format";
import { GridSlider } from "../../ui/modelSliders";
import type { Forecast } from "../../workspace/analysis/analysis";
import { ConfidenceControl } from "../../workspace/parts/SharedControls";
import { changeSettings, draft } from "../../workspace/state/forecast";
import { defaultPosition } from "./Answer";

export function Controls({ analysis }: { analysis: Forecast }): JSX.Element {
  const settings = draft.value;
  const { result } = analysis;
  const [model] = settings.models;
  const parts = weightedParts(model);
  const changeParts = (change: Partial<Weighted>): void =>
    changeSettings({ models: [weightedName({ ...(parts ?? defaultWeighted), ...change })] });
  const chooseModel = (name: string): void =>
    estimators.includes(name) ? changeParts({ estimator: name }) : changeSettings({ models: [name] });

  return (
    <div class="controls">
      <ConfidenceControl />
      <div class="fields">
        <Select label="Estimator" value={parts?.estimator ?? model} choices={[]} onChange={chooseModel}>
          <optgroup label="Weighted quantiles">
            <Options choices={estimators} />
          </optgroup>
          {families(catalog.value.filter(({ name }) => !weightedParts(name))).map(([family, names]) => (
            <optgroup key={family} label={family}>
              <Options choices={names} />
            </optgroup>
          ))}
        </Select>
        {parts && (
          <Select
            label="Quantile model"
            value={parts.spec}
            choices={[
              ["AS", "AS: by sign"],
              ["SAV", "SAV: by size"],
            ]}
            onChange={(spec) => changeParts({ spec })}
          />
        )}
        {parts && <GridSlider value={parts.grid} onChange={(grid) => changeParts({ grid })} />}
        <NumberField
          label="Window"
          value={settings.window}
          placeholder={String(result.window.n)}
          onChange={(window) => changeSettings({ window })}
        />
        <NumberField
          label="Amount"
          value={settings.position}
          placeholder={String(defaultPosition)}
          onChange={(position) => changeSettings({ position })}
        />
      </div>
      <details>
        <summary>Advanced</summary>
        <div class="fields">
          <NumberField
            label="Lowest level, %"
            percent
            value={settings.lowest}
            placeholder={String(Number(toPercent(result.lowest).toPrecision(4)))}
            onChange={(lowest) => changeSettings({ lowest })}
          />
          <NumberField
            label="Persistence cap"
            value={settings.cap}
            placeholder={String(result.cap)}
            onChange={(cap) => changeSettings({ cap })}
          />
          {result.window.last && (
            <DateField label="Use data before" value={settings.before} onChange={(before) => changeSettings({ before })} />
          )}
        </div>
      </details>
    </div>
  );
}
