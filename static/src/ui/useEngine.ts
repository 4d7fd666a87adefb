import { useEffect, useMemo, useState } from "preact/hooks";
import { sentence } from "../ui/notices";
import { errands } from "./client";
import { latestOnly } from "./latest";

export interface Asked<Answer> {
  answer?: Answer;
  fault?: string;
}

/** The engine's answer to the newest question. The last answer stands until the next arrives. */
export function useEngine<Answer>(operation: string, request: unknown, inputs: unknown[]): Asked<Answer> {
  const [asked, setAsked] = useState<Asked<Answer>>({});
  const inTurn = useMemo(() => latestOnly((error) => setAsked({ fault: sentence(error) })), []);
  useEffect(() => {
    inTurn(async () => setAsked({ answer: await errands.call<Answer>(operation, request) }));
  }, inputs);
  return asked;
}
