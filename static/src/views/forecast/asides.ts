// Fits that stand beside the answer. The scheduler starts them when the controls rest, so the answer never waits for them.

import { effect } from "@preact/signals";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Cancelled, type Engine } from "../../engine/client";
import { engineFor, schedule } from "../../engine/scheduler";
import type { FitAnswer, FitRequest, Options } from "../../engine/types";
import { sentence } from "../../ui/notices";
import { Task } from "../../ui/task";
import { type Asked, useWaiting } from "../../ui/useEngine";
import type { Forecast } from "../../workspace/analysis/analysis";
import { isWorking, requestFor } from "../../workspace/state/fitting";

/** More work than this, in seconds, waits for a click. */
const workWithoutAsking = 4;
const intervalWithoutAsking = 2;

export interface OtherFits extends Asked<FitAnswer> {
  /** True while what is there belongs to an earlier question. */
  isStale: boolean;
  /** Starts work that is too long to start unasked. */
  start?: () => void;
  /** That work, once it is started. */
  task: Task;
}

/** Other models, or other levels, on the same position and window as a forecast. */
export function useOtherFits(analysis: Forecast, change: Options, priority: "beside" | "last" = "beside"): OtherFits {
  const { inputs, options } = requestFor(analysis, change);
  const question = useMemo(
    () => ({ inputs, options }),
    [JSON.stringify(options), inputs.length, ...inputs.map(({ data }) => data)],
  );
  const [asked, setAsked] = useState<Omit<OtherFits, "isStale" | "task"> & { question?: FitRequest }>({});
  const answered = useRef<object | undefined>(undefined);
  answered.current = asked.answer && asked.question;
  const task = useMemo(() => new Task(), []);

  const fail = (error: unknown): void => {
    if (!(error instanceof Cancelled)) setAsked({ fault: sentence(error), question });
  };
  // The offer stays while the work runs, so it is there again after Cancel.
  const start = (): void => {
    task
      .run("Calculating…", (run) => engineFor("long", run).call("fit", question))
      .then((answer) => setAsked({ answer, question }), fail);
  };
  const fitIfShort = async (worker: Engine): Promise<void> => {
    const isLong = (await worker.call("fitWork", question)) > (change.interval ? intervalWithoutAsking : workWithoutAsking);
    setAsked(isLong ? { start, question } : { answer: await worker.call("fit", question), question });
  };
  /** Gives the function that takes the request back. */
  const askAtRest = (): (() => void) => {
    const asking = new AbortController();
    schedule(priority, fitIfShort, { signal: asking.signal }).catch(fail);
    return () => {
      asking.abort();
      task.cancel();
    };
  };
  // Long work gives its core back as soon as a new answer is asked for. Watching for that draws nothing again.
  useEffect(() => effect(() => (isWorking.value || answered.current === question ? undefined : askAtRest())), [question]);
  // Earlier numbers may stand, dimmed, while a setting moves. They never stand under other data.
  const earlier = asked.question?.inputs ?? [];
  const isOfThisData = earlier.length === inputs.length && earlier.every(({ data }, i) => data === inputs[i].data);
  const isStale = asked.question !== question;
  // A printout waits for the tables, but has no need of the interval.
  useWaiting(isStale && !change.interval);
  return isOfThisData ? { ...asked, isStale, task } : { isStale, task };
}
