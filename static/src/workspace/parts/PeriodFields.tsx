// The fields that choose the forecast's window. They go in a .fields.

import type { JSX } from "preact";
import { engine } from "../../engine/scheduler";
import { DateField, NumberField } from "../../ui/Fields";
import { attempt } from "../../ui/notices";
import { requestFor } from "../state/fitting";
import { askedForecast } from "../state/forecast";
import { changeSince } from "../state/question";
import { changeSettings, settings, sources } from "../state/workspace";

async function takeAllReturns(): Promise<void> {
  const asked = askedForecast.value;
  const { inputs, options } = requestFor(asked, { window: undefined });
  const window = await engine.call("longestWindow", { inputs, options });
  if (!changeSince(asked, askedForecast.value)) changeSettings({ window });
}

export function WindowField({ used }: { used?: number }): JSX.Element {
  return (
    <div class="explained">
      <NumberField
        label="Window"
        value={settings.value.window}
        placeholder={String(used ?? "")}
        onChange={(window) => changeSettings({ window })}
      />
      <button type="button" class="link" onClick={attempt(takeAllReturns)}>
        All the returns
      </button>
    </div>
  );
}

/** The day to forecast. Only the returns before it are used. */
export function ForecastDateField({ label }: { label: string }): JSX.Element | null {
  if (!sources.value[0]?.reading.firstDate) return null;
  return (
    <DateField label={label} value={settings.value.before?.slice(0, 10)} onChange={(before) => changeSettings({ before })} />
  );
}
