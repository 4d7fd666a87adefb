import type { JSX } from "preact";
import type { Fitted, Outcomes } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import type { Painter } from "../../ui/chart/painter";
import { count, level } from "../../ui/format";
import { monteCarloError } from "./report";
import { axisLabel, horizonText, inUnit } from "./units";

/** Monte-Carlo's simulated outcomes. */
export function OutcomesChart({ result, outcomes: { centres, counts } }: { result: Fitted; outcomes: Outcomes }): JSX.Element {
  const [model] = result.models;
  const paint = (painter: Painter): void => {
    const { top } = painter.box;
    painter.rule(model.var, "var", { width: 2 });
    painter.rule(model.es, "es", { width: 2 });
    painter.label(`VaR ${inUnit(result, model.var)}`, painter.x(model.var) + 7, top + 8, "var");
    painter.label(`ES ${inUnit(result, model.es)}`, painter.x(model.es) - 7, top + 28, "es", "right");
  };
  const where = (isInTail: boolean): (number | null)[] => counts.map((n, i) => (centres[i] <= model.var === isInTail ? n : null));
  return (
    <Chart
      title="The simulated outcomes"
      caption={
        <span data-testid="outcomes">
          Of {count(result.settings.draws)} outcomes for the next {horizonText(result)}, the worst {level(result.alpha)} lie
          beyond VaR, and ES is their mean. {monteCarloError(result)} The bars at the two ends also count all that lies beyond
          them.
        </span>
      }
      across={{ values: centres, label: axisLabel(result) }}
      traces={[
        { label: "Outcomes", values: where(false), colour: "returns", style: "bars" },
        { label: "Beyond VaR", values: where(true), colour: "var", style: "bars" },
      ]}
      yLabel="Count"
      includeZero
      paint={paint}
    />
  );
}
