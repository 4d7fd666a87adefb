// The fields that choose the forecast's window. They go in a .fields.
import type { JSX } from "preact";
import { DateField, NumberField } from "../../ui/Fields";
import { changeSettings, draft, forecast } from "../state/forecast";
import { held } from "../state/workspace";

export function WindowField(): JSX.Element {
  const placeholder = String(forecast.value?.result.window.n ?? "");
  return (
    <NumberField
      label="Window"
      value={draft.value.window}
      placeholder={placeholder}
      onChange={(window) => changeSettings({ window })}
    />
  );
}

/** The day to forecast. Only the returns before it are used. */
export function ForecastDateField({ label }: { label: string }): JSX.Element | null {
  if (!held.value[0]?.reading.firstDate) return null;
  return <DateField label={label} value={draft.value.before?.slice(0, 10)} onChange={(before) => changeSettings({ before })} />;
}
