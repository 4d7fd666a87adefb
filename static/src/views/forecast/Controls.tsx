import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { catalog, modelsNamed } from "../../engine/catalog";
import type { Fitted, ModelInfo } from "../../engine/types";
import { NumberField } from "../../ui/Fields";
import { count, date, toPercent } from "../../ui/format";
import { attempt } from "../../ui/notices";
import { ConventionControls } from "../../workspace/parts/ConventionControls";
import { ForecastDateField, WindowField } from "../../workspace/parts/PeriodFields";
import { PositionEditor } from "../../workspace/parts/PositionEditor";
import { ConfidenceControl, DefaultsButton, HorizonControl } from "../../workspace/parts/SharedControls";
import { famousDay } from "../../workspace/sources/samples";
import { askedForecast } from "../../workspace/state/forecast";
import { usualAmount } from "../../workspace/state/position";
import { changeSettings, isInMoney, settings } from "../../workspace/state/workspace";
import { backtestForecast } from "../../workspace/studies/studies";
import { askedModel, besideModel, GridFields, ModelControl } from "./ModelControl";

function Journeys(): JSX.Element {
  const famous = famousDay(askedForecast.value.sources);
  const { before } = settings.value;
  return (
    <p class="muted journeys">
      <DefaultsButton />
      {famous && famous.day !== before && (
        <button type="button" class="link" title={date(famous.day)} onClick={() => changeSettings({ before: famous.day })}>
          Go to {famous.event}
        </button>
      )}
      {before && (
        <button type="button" class="link" onClick={() => changeSettings({ before: undefined })}>
          Back to the latest
        </button>
      )}
    </p>
  );
}

function comparedModels(): ModelInfo[] {
  return modelsNamed(settings.value.compare ?? []) ?? [];
}

function MoreFields(props: { result: Fitted }): JSX.Element {
  const { lowest, cap } = settings.value;
  const model = askedModel(props);
  // A value that was set stays in sight, as it still bears on the other models that are shown.
  return (
    <div class="fields">
      <GridFields {...props} />
      <WindowField used={props.result.window.n} />
      {(model.uses.lowest || lowest !== undefined) && (
        <NumberField
          label="Lowest level, %"
          percent
          value={lowest}
          placeholder={String(Number(toPercent(props.result.lowest).toPrecision(4)))}
          onChange={(lowest) => changeSettings({ lowest })}
        />
      )}
      {(model.uses.cap || cap !== undefined) && (
        <NumberField
          label="Persistence cap"
          value={cap}
          placeholder={String(catalog.settings.cap)}
          onChange={(cap) => changeSettings({ cap })}
        />
      )}
      <ConventionControls models={[model, ...comparedModels()]} except={["horizonRule", ...besideModel(props)]} />
    </div>
  );
}

/** Its fields are not drawn until it is first opened, so that they don't slow each answer. */
function MoreSettings(props: { result: Fitted }): JSX.Element {
  const [wasOpened, setOpened] = useState(false);
  return (
    // The toggle event comes late, so a quick Tab needs the fields to be there from the focus on.
    <details onFocusIn={() => setOpened(true)} onToggle={() => setOpened(true)}>
      <summary>More settings</summary>
      {wasOpened && <MoreFields {...props} />}
    </details>
  );
}

export function Controls(props: { result: Fitted }): JSX.Element {
  return (
    <section class="controls" aria-label="Settings of the forecast">
      <ConfidenceControl />
      <HorizonControl />
      <ConventionControls models={[askedModel(props), ...comparedModels()]} only={["horizonRule"]} />
      <ModelControl {...props} />
      <div class="explained">
        <div class="fields amount-and-date">
          {!isInMoney.value && !settings.value.shares && (
            <NumberField
              label="Amount"
              grouped
              value={settings.value.position}
              placeholder={count(usualAmount)}
              check={(amount) => (amount > 0 ? undefined : "type a size above zero; for a short position, press Short")}
              onChange={(position) => changeSettings({ position })}
            />
          )}
          <ForecastDateField label="Forecast date" />
        </div>
        <Journeys />
      </div>
      <button
        type="button"
        class="try-out"
        title="Backtest this model against a few other models"
        onClick={attempt(backtestForecast)}
      >
        Would this have worked?
      </button>
      <PositionEditor />
      <MoreSettings {...props} />
    </section>
  );
}
