import type { Analysis } from "../analysis/analysis";
import { kinds } from "../analysis/kind";

/** What the list shows of an analysis, stored apart so that listing loads no data. */
export interface Summary {
  id: string;
  kind: Analysis["kind"];
  title: string;
  updated: string;
  detail: string;
  /** What else tells it from others of the same data. */
  facts?: string[];
  /** The analysis' version, which the first release left out. */
  version?: number;
  /** Missing from summaries that gave money as percent, and no window. */
  hasUnit?: true;
}

export function summarise(analysis: Analysis): Summary {
  const { id, kind, title, updated, version, result } = analysis;
  const facts = kinds[kind].facts(analysis).filter(Boolean).map(String);
  return { id, kind, title, updated, detail: result ? kinds[kind].detail(result) : "Unfinished", facts, version, hasUnit: true };
}
