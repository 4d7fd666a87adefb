import { useRef } from "preact/hooks";
import type { ReturnsOverTime } from "../../engine/types";
import { useEngine } from "../../ui/useEngine";
import type { Forecast } from "../../workspace/analysis/analysis";
import { rangeAround, timelineRequest } from "../../workspace/state/timeline";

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
  const range = useRef({ from: 0, to: 0 });
  if (!isHeld) range.current = rangeAround(analysis, analysis.result.window);
  const { inputs, ...rest } = timelineRequest(analysis, range.current, analysis.result);
  const { answer, fault, isStale } = useEngine("timeline", { inputs, ...rest }, [
    JSON.stringify(rest),
    inputs.length,
    ...inputs.map(({ data }) => data),
  ]);
  const journey = useRef<Journey | undefined>(undefined);
  if (!isStale) journey.current = { analysis, timeline: fault || !answer?.dates.length ? windowAlone(analysis) : answer };
  return journey.current;
}
