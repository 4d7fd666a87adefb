import type { JSX } from "preact";
import { catalog } from "../../engine/catalog";
import type { JudgeOptions } from "../../engine/types";
import { NumberField } from "../../ui/Fields";
import { toPercent } from "../../ui/format";

/** The settings of the confidence set and of the simulated p-values. */
export function BootstrapFields({
  settings,
  onChange,
}: {
  settings: JudgeOptions;
  onChange: (change: JudgeOptions) => void;
}): JSX.Element {
  const usual = catalog.settings;
  return (
    <>
      <NumberField
        label="Confidence set, %"
        percent
        value={settings.confidence}
        placeholder={String(toPercent(usual.confidence))}
        onChange={(confidence) => onChange({ confidence })}
      />
      <NumberField
        label="Resamples"
        value={settings.resamples}
        placeholder={String(usual.resamples)}
        onChange={(resamples) => onChange({ resamples })}
      />
      <NumberField label="Mean block" value={settings.block} placeholder="automatic" onChange={(block) => onChange({ block })} />
      <NumberField label="Seed" value={settings.seed} placeholder={String(usual.seed)} onChange={(seed) => onChange({ seed })} />
    </>
  );
}
