import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { Chart } from "../../ui/chart/Chart";
import type { Painter } from "../../ui/chart/painter";
import { type Trace, timeline as timeAxis } from "../../ui/chart/spec";
import { count, counted, level } from "../../ui/format";
import { Term } from "../../ui/Term";
import type { Forecast } from "../../workspace/analysis/analysis";
import { DateHandle, travelTo } from "./DateHandle";
import { intervalOf } from "./Interval";
import { type Journey, useJourney } from "./timeline";
import { axisLabel, inUnit } from "./units";

const narrow = matchMedia("screen and (max-width: 860px)");
const isNarrow = signal(narrow.matches);
narrow.addEventListener("change", () => (isNarrow.value = narrow.matches));

/** What the opening window leaves below the answer. */
const tallChart = Math.max(260, Math.min(440, innerHeight - 490));

/** The axis reaches this many times ES from the start, so that it need not move for the interval. */
const roomForInterval = 1.3;

function tracesOf({ analysis, timeline }: Journey): Trace[] {
  const { paths, window, truth, unit } = analysis.result;
  const inWindow = (values: (number | null)[]): (number | null)[] => {
    const placed = new Array(timeline.returns.length).fill(null);
    const start = window.offset - timeline.from;
    const end = Math.min(placed.length, start + window.n);
    for (let i = Math.max(0, start); i < end; i++) placed[i] = values[i - start];
    return placed;
  };
  const violations = new Set(paths.violations);
  const truths: Trace[] = truth
    ? [
        { label: "True VaR", values: inWindow(truth.var), colour: "truth", style: "thin" },
        { label: "True ES", values: inWindow(truth.es), colour: "truth", style: "dashed" },
      ]
    : [];
  return [
    { label: unit === "money" ? "Profit" : "Return", values: timeline.returns, colour: "returns", style: "thin", opacity: 0.4 },
    { label: "Window", values: inWindow(paths.returns), colour: "returns", style: "thin", quiet: true },
    { label: "VaR", values: inWindow(paths.var), colour: "var" },
    { label: "ES", values: inWindow(paths.es), colour: "es" },
    ...truths,
    {
      label: "Violation",
      values: inWindow(paths.returns.map((r, day) => (violations.has(day) ? r : null))),
      colour: "ink",
      style: "dots",
    },
  ];
}

function Caption({ result }: Forecast): JSX.Element {
  const { paths, window, position, models } = result;
  if (models[0].about.scalesPast)
    return <>The lines are this forecast, scaled by each {position.step}’s volatility. They are not past forecasts.</>;
  return (
    <>
      The model was fitted to {counted(window.n, position.step)}, and {count(paths.violations.length)} (
      {level(Number((paths.violations.length / window.n).toFixed(3)))}) fell below its one-{position.step} VaR. Only a{" "}
      <Term to="backtest">backtest</Term> is a fair test.
    </>
  );
}

export function DrawnJourney({
  journey,
  isHeld,
  onHold,
}: {
  journey: Journey;
  isHeld: boolean;
  onHold: (isHeld: boolean) => void;
}): JSX.Element {
  const { analysis, timeline } = journey;
  const { result } = analysis;
  const across = useMemo(() => timeAxis(timeline.dates, timeline.returns.length, timeline.from), [timeline]);
  const interval = intervalOf(result);
  // New traces have the chart drawn again, and the interval with them.
  const traces = useMemo(() => tracesOf(journey), [result, timeline, interval]);
  const end = result.window.offset + result.window.n - timeline.from;
  const day = Math.max(0, Math.min(end, timeline.returns.length - 1));
  const placeHandle = useRef<() => void>(undefined);

  const paint = (painter: Painter): void => {
    const [{ var: valueAtRisk, es }] = result.models;
    const x = painter.plot.data[0][day];
    painter.band(painter.plot.data[0][Math.max(0, end - result.window.n)], x, "accent");
    if (timeline.dates.length > 0) painter.rule(x, "ink");
    if (interval) {
      painter.span(x, interval.var, "var", 14);
      painter.span(x, interval.es, "es", 14);
    }
    painter.points(x, [
      { y: valueAtRisk, text: `VaR ${inUnit(result, valueAtRisk)}`, colour: "var" },
      { y: es, text: `ES ${inUnit(result, es)}`, colour: "es" },
      ...(result.outcome
        ? [{ y: result.outcome.return, text: `Actual ${inUnit(result, result.outcome.return)}`, colour: "ink" as const }]
        : []),
    ]);
    placeHandle.current?.();
  };
  return (
    <Chart
      title={`Returns with the fitted ${result.settings.horizon > 1 ? `one-${result.position.step} ` : ""}VaR and ES`}
      caption={<Caption {...analysis} />}
      across={across}
      traces={traces}
      yLabel={isNarrow.value ? "" : axisLabel(result)}
      marks={[roomForInterval * result.models[0].es, result.outcome?.return ?? 0]}
      height={isNarrow.value ? 240 : tallChart}
      padding={{ top: 26, right: isNarrow.value ? 14 : 92 }}
      focus={day}
      isHeld={isHeld}
      onPick={timeline.dates.length > 0 ? (place) => travelTo(journey, place) : undefined}
      paint={paint}
      overlay={
        timeline.dates.length > 0
          ? (plot) => <DateHandle plot={plot} journey={journey} place={placeHandle} onHold={onHold} />
          : undefined
      }
    />
  );
}

/** The position's history, with the window that the model saw and its forecast. */
export function MainChart({ analysis }: { analysis: Forecast }): JSX.Element {
  const [isHeld, setHeld] = useState(false);
  const journey = useJourney(analysis, isHeld);
  return (
    <div class="main-chart" data-testid="forecast-chart">
      {journey && <DrawnJourney journey={journey} isHeld={isHeld} onHold={setHeld} />}
    </div>
  );
}
