// Fits that stand beside the answer. They have workers of their own, so that the answer never waits for them.

import { effect } from "@preact/signals";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { EngineWorker } from "../../engine/client";
import type { FitAnswer, FitRequest, Options } from "../../engine/types";
import { sentence } from "../../ui/notices";
import type { Asked } from "../../ui/useEngine";
import type { Forecast } from "../../workspace/analysis/analysis";
import { isWorking, requestFor } from "../../workspace/state/fitting";

/** A fit of this many seconds is worth the restart of its worker once nobody waits for it. */
const worthRestarting = 0.25;

/** A worker that takes one job at a time. */
class Queue {
  readonly worker = new EngineWorker();
  private last = Promise.resolve();

  constructor(
    /** Milliseconds for which the controls must rest before a fit is asked for. */
    readonly rest = 120,
    /** More work than this, in seconds, waits for a click. */
    readonly workWithoutAsking = 4,
  ) {}

  add(job: () => Promise<void>): void {
    this.last = this.last.then(job);
  }
}

/** The second opinion is in sight, so it doesn't queue behind the tables. */
export const opinionQueue = new Queue();
const tablesQueue = new Queue();
/** These two can take seconds, so they start after the others, and hold up none of them. */
export const intervalQueue = new Queue(700, 2);
export const standAloneQueue = new Queue(250);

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
  const [asked, setAsked] = useState<Omit<OtherFits, "isStale"> & { question?: FitRequest }>({});
  const answered = useRef<object | undefined>(undefined);
  answered.current = asked.answer && asked.question;

  /** Gives the function that takes the request back. */
  const askAtRest = (): (() => void) => {
    let [isWanted, isLongAndRunning] = [true, false];
    const job = async (mostWork: number): Promise<void> => {
      try {
        const seconds = isWanted ? await queue.worker.call("fitWork", question) : 0;
        if (!isWanted) return;
        isLongAndRunning = seconds > worthRestarting;
        setAsked(seconds > mostWork ? { start, question } : { answer: await queue.worker.call("fit", question), question });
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
    const timer = setTimeout(() => queue.add(() => job(queue.workWithoutAsking)), queue.rest);
    return () => {
      clearTimeout(timer);
      isWanted = false;
      if (isLongAndRunning) queue.worker.stop();
    };
  };
  // Long work gives its core back as soon as a new answer is asked for. Watching for that draws nothing again.
  useEffect(() => effect(() => (isWorking.value || answered.current === question ? undefined : askAtRest())), [question]);
  // Earlier numbers may stand, dimmed, while a setting moves. They never stand under other data.
  const earlier = asked.question?.inputs ?? [];
  const isOfThisData = earlier.length === inputs.length && earlier.every(({ data }, i) => data === inputs[i].data);
  return isOfThisData ? { ...asked, isStale: asked.question !== question } : { isStale: true };
}
