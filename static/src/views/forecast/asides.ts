// Fits that stand beside the answer. They have workers of their own, so that the answer never waits for them.
import { useEffect, useMemo, useState } from "preact/hooks";
import { EngineWorker } from "../../engine/client";
import { latestOnly } from "../../engine/latest";
import type { FitAnswer, Options } from "../../engine/types";
import { sentence } from "../../ui/notices";
import type { Asked } from "../../ui/useEngine";
import type { Forecast } from "../../workspace/analysis/analysis";
import { requestFor } from "../../workspace/state/forecast";

/** The second opinion is in sight, so it doesn't queue behind the tables. */
export const opinionWorker = new EngineWorker();
const tablesWorker = new EngineWorker();

/** Milliseconds for which the controls must rest first. */
const rest = 120;
/** More work than this, in seconds, waits for a click. */
const workWithoutAsking = 4;

export interface OtherFits extends Asked<FitAnswer> {
  /** True while what is there belongs to an earlier question. */
  isStale: boolean;
  /** Starts work that is too long to start unasked. */
  start?: () => void;
}

/** Other models, or other levels, on the same position and window as a forecast. */
export function useOtherFits(analysis: Forecast, change: Options, worker: EngineWorker = tablesWorker): OtherFits {
  const { inputs, options } = requestFor(analysis, change);
  const question = useMemo(
    () => ({ inputs, options }),
    [JSON.stringify(options), inputs.length, ...inputs.map(({ data }) => data)],
  );
  const [asked, setAsked] = useState<Omit<OtherFits, "isStale"> & { question?: object }>({});
  const inTurn = useMemo(() => latestOnly(console.error), []);
  useEffect(() => {
    const ask = (isWanted: boolean): Promise<void> =>
      inTurn(async () => {
        try {
          if (isWanted || (await worker.call("fitWork", question)) <= workWithoutAsking)
            setAsked({ answer: await worker.call("fit", question), question });
          else setAsked({ start, question });
        } catch (error) {
          setAsked({ fault: sentence(error), question });
        }
      });
    const start = (): void => {
      setAsked({});
      ask(true);
    };
    const timer = setTimeout(() => ask(false), rest);
    return () => clearTimeout(timer);
  }, [question]);
  return { ...asked, isStale: asked.question !== question };
}
