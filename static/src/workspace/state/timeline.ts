// The request for the returns that the forecast's chart stands on.
import type { Fitted, RequestOf } from "../../engine/types";
import { askEarly } from "../../ui/useEngine";
import type { AnalysisRequest, ForecastSettings } from "../analysis/analysis";
import { requestFor } from "./fitting";

type Asked = AnalysisRequest<ForecastSettings>;
type Range = { from: number; to: number };

/** A long series is shown from one or two of these blocks before the window to as far after it. */
const blockRows = 5000;

function rowsOf({ sources }: Asked): number {
  return Math.max(...sources.map(({ reading }) => reading.n));
}

export function rangeAround(asked: Asked, { offset, n }: Fitted["window"]): Range {
  const rows = rowsOf(asked);
  return {
    from: rows <= 2 * blockRows ? 0 : Math.max(0, Math.floor(offset / blockRows) - 1) * blockRows,
    to: Math.min(rows, (Math.ceil((offset + n) / blockRows) + 1) * blockRows),
  };
}

/** Counts of shares come to weights only at the forecast's date, so they need its result. */
export function timelineRequest(asked: Asked, range: Range, result?: Fitted): RequestOf<"timeline"> {
  const { inputs, options } = requestFor(asked);
  const { defaults, oneTable, returns } = options;
  const weights = options.shares ? result?.settings.weights : options.weights;
  return { inputs, options: { defaults, weights, oneTable, returns }, ...range };
}

/** Has it worked out with the fit, if it does not depend on the fit's result. */
export async function askTimelineEarly(asked: Asked): Promise<void> {
  const rows = rowsOf(asked);
  if (rows <= 2 * blockRows && !asked.settings.shares) await askEarly("timeline", timelineRequest(asked, { from: 0, to: rows }));
}
