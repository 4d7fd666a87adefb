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
      generalWorker.call(operation, question.request).then(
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
