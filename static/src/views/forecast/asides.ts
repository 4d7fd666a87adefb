// Fits that stand beside the answer. They have workers of their own, so that the answer never waits for them.

import { useEffect, useMemo, useState } from "preact/hooks";
import { EngineWorker } from "../../engine/client";
import type { FitAnswer, Options } from "../../engine/types";
import { sentence } from "../../ui/notices";
import type { Asked } from "../../ui/useEngine";
import type { Forecast } from "../../workspace/analysis/analysis";
import { requestFor } from "../../workspace/state/fitting";

/** Milliseconds for which the controls must rest before a fit is asked for. */
const rest = 120;
/** More work than this, in seconds, waits for a click. */
const workWithoutAsking = 4;
/** A fit of this many seconds is worth the restart of its worker once nobody waits for it. */
const worthRestarting = 0.25;

/** A worker that takes one job at a time. */
class Queue {
  readonly worker = new EngineWorker();
  private last = Promise.resolve();

  add(job: () => Promise<void>): void {
    this.last = this.last.then(job);
  }
}

/** The second opinion is in sight, so it doesn't queue behind the tables. */
export const opinionQueue = new Queue();
const tablesQueue = new Queue();

export interface OtherFits extends Asked<FitAnswer> {
  /** True while what is there belongs to an earlier question. */
  isStale: boolean;
  /** Starts work that is too long to start unasked. */
  start?: () => void;
}

/** Other models, or other levels, on the same position and window as a forecast. */
export function useOtherFits(analysis: Forecast, change: Options, queue: Queue = tablesQueue): OtherFits {
  const { inputs, options } = requestFor(analysis, change);
  const question = useMemo(
    () => ({ inputs, options }),
    [JSON.stringify(options), inputs.length, ...inputs.map(({ data }) => data)],
  );
  const [asked, setAsked] = useState<Omit<OtherFits, "isStale"> & { question?: object }>({});
  useEffect(() => {
    let [isWanted, isLongAndRunning] = [true, false];
    const job = async (mostWork: number): Promise<void> => {
      try {
        const work = isWanted ? await queue.worker.call("fitWork", question) : 0;
        if (!isWanted) return;
        isLongAndRunning = work > worthRestarting;
        setAsked(work > mostWork ? { start, question } : { answer: await queue.worker.call("fit", question), question });
      } catch (error) {
        if (isWanted) setAsked({ fault: sentence(error), question });
      } finally {
        isLongAndRunning = false;
      }
    };
    const start = (): void => {
      setAsked({});
      queue.add(() => job(Infinity));
    };
    const timer = setTimeout(() => queue.add(() => job(workWithoutAsking)), rest);
    return () => {
      clearTimeout(timer);
      isWanted = false;
      if (isLongAndRunning) queue.worker.stop();
    };
  }, [question]);
  return { ...asked, isStale: asked.question !== question };
}
