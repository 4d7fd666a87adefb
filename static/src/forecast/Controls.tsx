import type { JSX } from "preact";
import type { Forecast } from "../analysis";
import { catalog, defaultWeighted, estimators, families, type Weighted, weightedName, weightedParts } from "../engine/catalog";
import { DateField, NumberField, Options, Select, Slider } from "../ui/Fields";
import { level, toPercent } from "../ui/format";
import { defaultPosition } from "./Answer";
import { changeSettings, draft } from "./state";

export function Controls({ analysis }: { analysis: Forecast }): JSX.Element {
  const settings = draft.value;
  const { result } = analysis;
  const [model] = settings.models;
  const parts = weightedParts(model);
  const alpha = settings.alpha ?? 0.025;
  const changeParts = (change: Partial<Weighted>): void =>
    changeSettings({ models: [weightedName({ ...(parts ?? defaultWeighted), ...change })] });
  const chooseModel = (name: string): void =>
    estimators.includes(name) ? changeParts({ estimator: name }) : changeSettings({ models: [name] });

  return (
    <div class="controls">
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
        <Slider
          label="Level"
          min={0.005}
          max={0.1}
          step={0.005}
          value={alpha}
          shown={level(alpha)}
          onChange={(alpha) => changeSettings({ alpha })}
        />
        {parts && (
          <Slider
            label="Quantiles, M"
            min={2}
            max={50}
            step={1}
            value={parts.grid}
            shown={String(parts.grid)}
            onChange={(grid) => changeParts({ grid })}
          />
        )}
        <NumberField
          label="Window"
          value={settings.window}
          placeholder={String(result.window.n)}
          onChange={(window) => changeSettings({ window })}
        />
        <NumberField
          label="Position size"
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
