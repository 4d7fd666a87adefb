import { useRef } from "preact/hooks";
import type { ReturnsOverTime } from "../../engine/types";
import { useEngine } from "../../ui/useEngine";
import type { Forecast } from "../../workspace/analysis/analysis";
import { requestFor } from "../../workspace/state/fitting";

/** A long series is shown from one or two of these blocks before the window to as far after it. */
const blockRows = 5000;

export interface Journey {
  analysis: Forecast;
  timeline: ReturnsOverTime;
}

export function windowAlone({ result: { window, paths } }: Forecast): ReturnsOverTime {
  return { from: window.offset, total: window.offset + window.n, dates: paths.dates, returns: paths.returns };
}

/**
 * A forecast with the returns around its window. The last such pair stands until the next is whole.
 * While `isHeld`, the range stays, so that the axis doesn't move under a dragged date.
 */
export function useJourney(analysis: Forecast, isHeld: boolean): Journey | undefined {
  const { offset, n } = analysis.result.window;
  const rows = Math.max(...analysis.sources.map(({ reading }) => reading.n));
  const range = useRef({ from: 0, to: 0 });
  if (!isHeld) {
    range.current = {
      from: rows <= 2 * blockRows ? 0 : Math.max(0, Math.floor(offset / blockRows) - 1) * blockRows,
      to: Math.min(rows, (Math.ceil((offset + n) / blockRows) + 1) * blockRows),
    };
  }
  const { inputs, options } = requestFor(analysis);
  const { defaults, oneTable, returns } = options;
  // Counts of shares come to weights only at the forecast's date.
  const weights = options.shares ? analysis.result.settings.weights : options.weights;
  const rest = { options: { defaults, weights, oneTable, returns }, ...range.current };
  const { answer, fault, isStale } = useEngine("timeline", { inputs, ...rest }, [
    JSON.stringify(rest),
    inputs.length,
    ...inputs.map(({ data }) => data),
  ]);
  const journey = useRef<Journey | undefined>(undefined);
  if (!isStale) journey.current = { analysis, timeline: fault || !answer?.dates.length ? windowAlone(analysis) : answer };
  return journey.current;
}
