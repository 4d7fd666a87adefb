// The controls of the settings that carry over between views.

import type { JSX } from "preact";
import { catalog } from "../../engine/catalog";
import { NumberField } from "../../ui/Fields";
import { commonPeriod, counted, level, toPercent } from "../../ui/format";
import { Segments } from "../../ui/Segments";
import { hasChoices, withDefaults } from "../state/question";
import { askAfresh, changeSettings, question, settings, sources } from "../state/workspace";

export const usualAlphas = [0.05, 0.025, 0.01];
const usualHorizons = [1, 5, 10];

/** The tail's share for a confidence typed as 99 or as 0.99. */
function alphaOf(confidence: number): number {
  return Number((1 - (confidence < 1 ? confidence : confidence / 100)).toPrecision(10));
}

/** It sets the shared level, unless it is given another to set. With null, none is chosen yet. */
export function ConfidenceControl(props: { alpha?: number | null; onChange?: (alpha: number) => void }): JSX.Element {
  const { alpha = settings.value.alpha ?? catalog.settings.alpha, onChange = (alpha) => changeSettings({ alpha }) } = props;
  const { min: least, max: most } = catalog.limits.alpha;
  const check = (typed: number): string | undefined =>
    alphaOf(typed) >= least && alphaOf(typed) <= most
      ? undefined
      : `type a confidence from ${level(1 - most)} to ${level(1 - least)}`;
  return (
    <Segments
      label="Confidence"
      aside={alpha && `the worst ${level(alpha)} of outcomes`}
      choices={usualAlphas.map((usual) => [usual, level(1 - usual)])}
      value={alpha ?? 0}
      onChange={onChange}
    >
      <NumberField
        bare
        label="Other confidence, %"
        placeholder="other"
        value={!alpha || usualAlphas.includes(alpha) ? undefined : toPercent(1 - alpha)}
        check={check}
        onChange={(typed) => typed !== undefined && onChange(alphaOf(typed))}
      />
    </Segments>
  );
}

export function HorizonControl(): JSX.Element {
  const horizon = settings.value.horizon ?? catalog.settings.horizon;
  const period = commonPeriod(sources.value.map(({ reading }) => reading.period));
  const most = catalog.limits.horizon.max;
  const change = (steps: number): void => changeSettings({ horizon: steps === 1 ? undefined : steps });
  return (
    <Segments
      label="Horizon"
      choices={usualHorizons.map((steps) => [steps, counted(steps, period)])}
      value={horizon}
      onChange={change}
    >
      <NumberField
        bare
        label="Other horizon"
        placeholder="other"
        value={usualHorizons.includes(horizon) ? undefined : horizon}
        check={(steps) =>
          Number.isInteger(steps) && steps >= 1 && steps <= most ? undefined : `type a whole number from 1 to ${most}`
        }
        onChange={(steps) => steps !== undefined && change(steps)}
      />
    </Segments>
  );
}

/** Settings outlive their data, so there is a way back. */
export function DefaultsButton(): JSX.Element | null {
  if (!hasChoices(question.value, catalog.settings)) return null;
  return (
    <button type="button" class="link" onClick={() => askAfresh(withDefaults)}>
      Reset the settings
    </button>
  );
}
