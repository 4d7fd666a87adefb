import { useEffect, useMemo, useState } from "preact/hooks";
import { type EngineWorker, errands } from "../engine/client";
import { latestOnly } from "../engine/latest";
import type { AnswerOf, Operation, RequestOf } from "../engine/types";
import { sentence } from "./notices";

export interface Asked<Answer> {
  answer?: Answer;
  fault?: string;
}

/** The engine's answer to the newest question. The last answer stands until the next arrives. */
export function useEngine<Name extends Operation>(
  operation: Name,
  request: RequestOf<Name>,
  inputs: unknown[],
  worker: EngineWorker = errands,
): Asked<AnswerOf<Name>> {
  const [asked, setAsked] = useState<Asked<AnswerOf<Name>>>({});
  const inTurn = useMemo(() => latestOnly((error) => setAsked({ fault: sentence(error) })), []);
  useEffect(() => {
    inTurn(async () => setAsked({ answer: await worker.call(operation, request) }));
  }, inputs);
  return asked;
}
