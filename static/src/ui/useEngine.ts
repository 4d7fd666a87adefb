import { signal } from "@preact/signals";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { generalWorker } from "../engine/client";
import { latestOnly } from "../engine/latest";
import type { AnswerOf, Operation, RequestOf } from "../engine/types";
import { sentence } from "./notices";

export interface Asked<Answer> {
  answer?: Answer;
  fault?: string;
}

/** How many parts of the page wait for the engine. */
export const waitingParts = signal(0);

let early: { operation: Operation; request: string; answer: Promise<unknown> } | undefined;

/** Asks now what a part of the page is about to ask. A worker that had to start first would slow other work, so it is not asked. */
export function askEarly<Name extends Operation>(operation: Name, request: RequestOf<Name>): void {
  if (!generalWorker.isStarted) return;
  early = { operation, request: JSON.stringify(request), answer: generalWorker.call(operation, request) };
  // The part reports a failure, if it comes to ask.
  early.answer.catch(() => {});
}

function answerTo<Name extends Operation>(operation: Name, request: RequestOf<Name>): Promise<AnswerOf<Name>> {
  if (early?.operation !== operation || early.request !== JSON.stringify(request)) return generalWorker.call(operation, request);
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
  const inTurn = useMemo(() => latestOnly(console.error), []);
  useLayoutEffect(() => {
    inTurn((isLatest) =>
      answerTo(operation, question.request).then(
        (answer) => setAsked({ answer, question }),
        (error: unknown) => void (isLatest() && setAsked({ fault: sentence(error), question })),
      ),
    );
  }, [question]);
  const isStale = asked.question !== question;
  useLayoutEffect(() => {
    if (!isStale) return;
    waitingParts.value++;
    return () => waitingParts.value--;
  }, [isStale]);
  return { ...asked, isStale };
}
