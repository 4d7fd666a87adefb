import type { JSX, TargetedPointerEvent } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type uPlot from "uplot";
import type { Fitted, MeanExcess } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import type { Painter } from "../../ui/chart/painter";
import { count, figure, money } from "../../ui/format";
import { changeSettings, settings } from "../../workspace/state/workspace";
import { keySteps } from "./DateHandle";

interface Props {
  result: Fitted;
  excess: MeanExcess;
}

/** A filtered model's losses are in σ. */
function unitOf({ models: [model], unit }: Fitted): string {
  if (model.about.recursive) return "σ";
  return unit === "money" ? "" : "%";
}

function lossText(result: Fitted, loss: number): string {
  const unit = unitOf(result);
  return unit ? figure(loss) + unit : money(loss);
}

/** Moves the threshold, in round steps, as far as enough losses lie beyond it. It runs ahead of the answer. */
function ThresholdHandle({ result, excess, plot, place }: Props & { plot: uPlot; place: { current?: () => void } }): JSX.Element {
  const handle = useRef<HTMLDivElement>(null);
  const threshold = settings.value.threshold ?? excess.chosen;
  const step = 10 ** (Math.round(Math.log10(excess.highest)) - 2);
  const inSteps = (steps: number): number => Number((steps * step).toPrecision(12));
  const most = Math.floor(excess.highest / step);
  const moveTo = (steps: number): void => changeSettings({ threshold: inSteps(Math.max(1, Math.min(most, Math.round(steps)))) });

  const follow = ({ clientX }: PointerEvent): void =>
    moveTo(plot.posToVal(clientX - plot.over.getBoundingClientRect().left, "x") / step);
  const hold = (event: TargetedPointerEvent<HTMLElement>): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    // A finger may be starting to scroll, and a grabbed handle must not jump.
    if (event.pointerType === "mouse" && event.target !== handle.current) follow(event);
  };
  const press = (event: KeyboardEvent): void => {
    if (!(event.key in keySteps)) return;
    event.preventDefault();
    moveTo(threshold / step + keySteps[event.key]);
  };

  place.current = (): void => {
    const x = Math.max(0, Math.min(plot.bbox.width / devicePixelRatio, plot.valToPos(threshold, "x")));
    if (Number.isFinite(x)) handle.current?.style.setProperty("--x", `${x}px`);
  };
  useLayoutEffect(() => place.current?.());

  return (
    <div
      class="travel"
      onPointerDown={hold}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && follow(event)}
    >
      <div
        ref={handle}
        class="handle threshold"
        role="slider"
        tabIndex={0}
        aria-label="Move the threshold"
        aria-valuemin={Math.min(threshold, step)}
        aria-valuemax={Math.max(threshold, inSteps(most))}
        aria-valuenow={threshold}
        aria-valuetext={`A loss of ${lossText(result, threshold)}`}
        onKeyDown={press}
      >
        {lossText(result, threshold)}
      </div>
    </div>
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
          shows how far the losses beyond a threshold pass it, on average. Drag the threshold to where the dots start to follow a
          straight line. Past {lossText(result, highest)}, too few losses are left for a fit.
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
