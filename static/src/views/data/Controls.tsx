import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { catalog } from "../../engine/catalog";
import type { ModelInfo } from "../../engine/types";
import { Select } from "../../ui/Fields";
import { Segments } from "../../ui/Segments";
import { chooseTab, chosenTabs } from "../../ui/Tabs";
import { sizesOf } from "../../workspace/analysis/analysis";
import { ConventionControls } from "../../workspace/parts/ConventionControls";
import { ForecastDateField, WindowField } from "../../workspace/parts/PeriodFields";
import { PositionEditor } from "../../workspace/parts/PositionEditor";
import { ConfidenceControl, DefaultsButton } from "../../workspace/parts/SharedControls";
import { askedForecast } from "../../workspace/state/forecast";
import { hasRanges } from "../../workspace/state/modelOptions";

/** The choice is kept among the open tabs, which a reload and a link bring back. */
const choice = "Residuals";

/** The model whose residuals are described, if it is not the returns that are. */
export const residualsOf = computed(() => chosenTabs.value[choice] || undefined);

function volatilityModels(): ModelInfo[] {
  const { sources, settings } = askedForecast.value;
  return catalog.models
    .filter(({ name }) => catalog.groups.residuals?.includes(name))
    .filter(({ name, uses }) => !uses.range || hasRanges(sources, sizesOf(settings)) || name === residualsOf.value);
}

/** Chooses between the returns and a model's residuals. */
export function SubjectControls({ forecastModel }: { forecastModel?: string }): JSX.Element {
  const models = volatilityModels();
  const chosen = residualsOf.value;
  const usual = models.find(({ name }) => name === forecastModel) ?? models.find(({ name }) => name === "GARCH-t");
  return (
    <section class="controls" aria-label="What to look at">
      <Segments
        label="Look at"
        choices={[
          [false, "Returns"],
          [true, "A model’s residuals"],
        ]}
        value={!!chosen}
        onChange={(residuals) => chooseTab(choice, residuals ? (chosen ?? usual?.name ?? "") : "")}
      />
      {chosen && (
        <Select
          label="Volatility model"
          value={chosen}
          choices={models.map(({ name }) => name)}
          onChange={(name) => chooseTab(choice, name)}
        />
      )}
    </section>
  );
}

export function Controls({ window }: { window?: number }): JSX.Element {
  return (
    <section class="controls" aria-label="Settings of the data">
      <ConfidenceControl />
      <div class="fields">
        <WindowField used={window} />
        <ForecastDateField label="Use data before" />
        <ConventionControls command="describe" models={volatilityModels().filter(({ name }) => name === residualsOf.value)} />
      </div>
      <DefaultsButton />
      <PositionEditor />
    </section>
  );
}
