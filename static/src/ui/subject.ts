// What the tables, the steps and the methods of a view are about. The page shows it around them, but a copy must carry it.
import { createContext } from "preact";

export interface Subject {
  /** A sentence on the series, the position, the window and the dates. */
  data: string;
  /** A sentence on the model, the confidence and the horizon. */
  forecasts: string;
  /** The warnings about the data. */
  doubts: string[];
}

export const Subject = createContext<Subject>({ data: "", forecasts: "", doubts: [] });

/** The subject as a paragraph. A copy's own remarks stand before the warnings. */
export function subjectText({ data, forecasts, doubts }: Subject, ...remarks: (string | false | undefined)[]): string {
  return [data, forecasts, ...remarks, ...doubts].filter(Boolean).join(" ");
}
