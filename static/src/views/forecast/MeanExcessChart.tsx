import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type uPlot from "uplot";
import type { Fitted, MeanExcess } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { Handle } from "../../ui/chart/Handle";
import type { Painter } from "../../ui/chart/painter";
import { count, figure, money } from "../../ui/format";
import { changeSettings, settings } from "../../workspace/state/workspace";

interface Props {
  result: Fitted;
  excess: MeanExcess;
}

/** A filtered model's losses are in σ. */
function unitOf({ models: [model], unit }: Fitted): string {
  if (model.about.filters) return "σ";
  return unit === "money" ? "" : "%";
}

function lossText(result: Fitted, loss: number): string {
  const unit = unitOf(result);
  return unit ? figure(loss) + unit : money(loss);
}

/** Moves the threshold, in round steps, as far as enough losses lie beyond it. It runs ahead of the answer. */
function ThresholdHandle({ result, excess, plot, place }: Props & { plot: uPlot; place: { current?: () => void } }): JSX.Element {
  const threshold = settings.value.threshold ?? excess.chosen;
  const step = 10 ** (Math.round(Math.log10(excess.highest)) - 2);
  const inSteps = (steps: number): number => Number((steps * step).toPrecision(12));
  const most = Math.floor(excess.highest / step);
  const moveTo = (steps: number): void => changeSettings({ threshold: inSteps(Math.max(1, Math.min(most, Math.round(steps)))) });
  const loss = lossText(result, threshold);

  return (
    <Handle
      plot={plot}
      place={place}
      xValue={() => threshold}
      class="handle threshold"
      label="Move the threshold"
      value={{
        least: Math.min(threshold, step),
        most: Math.max(threshold, inSteps(most)),
        now: threshold,
        text: `A loss of ${loss}`,
      }}
      onDrag={(x) => moveTo(plot.posToVal(x, "x") / step)}
      onStep={(steps) => moveTo(threshold / step + steps)}
    >
      {loss}
    </Handle>
  );
}

/** The plot on which EVT's threshold is chosen. */
export function MeanExcessChart({ result, excess }: Props): JSX.Element {
  const { thresholds, means, chosen, beyond, highest } = excess;
  const unit = unitOf(result);
  const placeHandle = useRef<() => void>(undefined);
  const paint = (painter: Painter): void => {
    painter.band(chosen, thresholds[thresholds.length - 1], "accent");
    painter.rule(chosen, "ink");
    placeHandle.current?.();
  };
  const where = (isInTail: boolean): (number | null)[] =>
    means.map((mean, i) => (thresholds[i] >= chosen === isInTail ? mean : null));
  return (
    <Chart
      title="The mean excess"
      caption={
        <span data-testid="mean-excess">
          The tail is the <strong>{count(beyond)}</strong> losses beyond <strong>{lossText(result, chosen)}</strong>. Each dot
          shows the average amount by which the losses beyond a threshold exceed it. Drag the threshold to where the dots start to
          follow a straight line. Past {lossText(result, highest)}, too few losses are left for a fit.
        </span>
      }
      across={{ values: thresholds, label: unit ? `Threshold, as a loss in ${unit}` : "Threshold, as a loss" }}
      traces={[
        { label: "Before the threshold", values: where(false), colour: "returns", style: "specks" },
        { label: "In the tail", values: where(true), colour: "es", style: "specks" },
      ]}
      yLabel={unit ? `Mean excess, ${unit}` : "Mean excess"}
      padding={{ top: 26, right: 28 }}
      paint={paint}
      overlay={
        highest > 0 ? (plot) => <ThresholdHandle result={result} excess={excess} plot={plot} place={placeHandle} /> : undefined
      }
    />
  );
}
