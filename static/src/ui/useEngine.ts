import { signal } from "@preact/signals";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Engine } from "../engine/client";
import { engineFor, schedule, withTheAnswer } from "../engine/scheduler";
import type { AnswerOf, Operation, RequestOf } from "../engine/types";
import { sentence } from "./notices";

export interface Asked<Answer> {
  answer?: Answer;
  fault?: string;
}

/** How many parts of the page wait for the engine. */
export const waitingParts = signal(0);

/** Counts the component among them while it waits. */
export function useWaiting(waits: boolean): void {
  useLayoutEffect(() => {
    if (!waits) return;
    waitingParts.value++;
    return () => waitingParts.value--;
  }, [waits]);
}

let early: { operation: Operation; request: string; answer: Promise<unknown> } | undefined;

/**
 * Asks now what the answer's chart is about to ask. If that runs beside the fit, it is worth waiting for,
 * because one frame then shows the answer and its chart.
 */
export async function askEarly<Name extends Operation>(operation: Name, request: RequestOf<Name>): Promise<void> {
  const priority = withTheAnswer();
  early = { operation, request: JSON.stringify(request), answer: engineFor(priority).call(operation, request) };
  // The part reports a failure, if it comes to ask.
  const ended = early.answer.catch(() => {});
  if (priority === "view") await ended;
}

function answerTo<Name extends Operation>(worker: Engine, operation: Name, request: RequestOf<Name>): Promise<AnswerOf<Name>> {
  if (early?.operation !== operation || early.request !== JSON.stringify(request)) return worker.call(operation, request);
  const { answer } = early;
  early = undefined;
  return answer as Promise<AnswerOf<Name>>;
}

/** The engine's answer to the newest question. The last answer stands until the next arrives. */
export function useEngine<Name extends Operation>(
  operation: Name,
  request: RequestOf<Name>,
  inputs: unknown[],
): Asked<AnswerOf<Name>> & { isStale: boolean } {
  const [asked, setAsked] = useState<Asked<AnswerOf<Name>> & { question?: object }>({});
  const question = useMemo(() => ({ request }), inputs);
  useLayoutEffect(() => {
    const asking = new AbortController();
    const { signal } = asking;
    const ask = async (worker: Engine): Promise<void> =>
      setAsked({ answer: await answerTo(worker, operation, question.request), question });
    schedule("view", ask, { signal, mayFinish: true }).catch(
      (error: unknown) => signal.aborted || setAsked({ fault: sentence(error), question }),
    );
    return () => asking.abort();
  }, [question]);
  const isStale = asked.question !== question;
  useWaiting(isStale);
  return { ...asked, isStale };
}
