// The controls of the settings that carry over between views.
import type { JSX } from "preact";
import { NumberField } from "../../ui/Fields";
import { commonPeriod, counted, level, toPercent } from "../../ui/format";
import { Segments } from "../../ui/Segments";
import { changeShared, shared, sources } from "../state/workspace";

const usualAlphas = [0.05, 0.025, 0.01];
const usualHorizons = [1, 5, 10];

/** The tail's share for a confidence typed as 99 or as 0.99. */
function alphaOf(confidence: number): number {
  return Number((1 - (confidence < 1 ? confidence : confidence / 100)).toPrecision(10));
}

export function ConfidenceControl(): JSX.Element {
  const alpha = shared.value.alpha ?? 0.025;
  const [least, most] = [0.001, 0.1];
  const check = (typed: number): string | undefined =>
    alphaOf(typed) >= least && alphaOf(typed) <= most
      ? undefined
      : `type a confidence from ${level(1 - most)} to ${level(1 - least)}`;
  return (
    <Segments
      label="Confidence"
      aside={`the worst ${level(alpha)} of outcomes`}
      choices={usualAlphas.map((usual) => [usual, level(1 - usual)])}
      value={alpha}
      onChange={(alpha) => changeShared({ alpha })}
    >
      <NumberField
        bare
        label="Other confidence, %"
        placeholder="other"
        value={usualAlphas.includes(alpha) ? undefined : toPercent(1 - alpha)}
        check={check}
        onChange={(typed) => typed !== undefined && changeShared({ alpha: alphaOf(typed) })}
      />
    </Segments>
  );
}

export function HorizonControl(): JSX.Element {
  const horizon = shared.value.horizon ?? 1;
  const period = commonPeriod(sources.value.map(({ reading }) => reading.period));
  const most = 60;
  const change = (steps: number): void => changeShared({ horizon: steps === 1 ? undefined : steps });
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
