// The analyses that are kept for comparison. Keeping one freezes it: a later change makes a new entry.
import { computed, effect, signal, untracked } from "@preact/signals";
import { sentence } from "../../ui/notices";
import type { Analysis, Backtest, Forecast, Judged } from "../analysis/analysis";
import { kinds } from "../analysis/kind";
import { forecast, isOutdated } from "../state/forecast";
import { closeEntry, newEntry, question, replaceQuestion } from "../state/workspace";
import { comparedIds, setCompared } from "../storage/compared";
import { loadAnalysis, saveAnalysis, summaries } from "../storage/store";

export type Comparable = Forecast | Backtest | Judged;

export interface Kept {
  id: string;
  title: string;
  /** When it last changed, as an ISO time. */
  updated: string;
  /** It has neither of these until it is loaded. */
  analysis?: Comparable;
  fault?: string;
}

/** What this tab has shown or loaded. Without storage, it is all that there is. */
const inTab = signal(new Map<string, Kept>());
const everListed = new Set<string>();

function remember(entry: Kept): void {
  const others = [...inTab.peek()].filter(([id]) => comparedIds.peek().includes(id));
  inTab.value = new Map(others).set(entry.id, entry);
}

export const kept = computed((): Kept[] => {
  for (const { id } of summaries.value) everListed.add(id);
  return comparedIds.value.flatMap((id) => {
    const [listed, known] = [summaries.value.find((summary) => summary.id === id), inTab.value.get(id)];
    if (listed) return known && known.updated >= listed.updated ? known : listed;
    const isDeleted = everListed.has(id);
    return known?.analysis?.result && !isDeleted ? known : [];
  });
});

/** Loads a kept analysis from the store, as it was stored. */
export async function loadKept({ id, title, updated }: Kept): Promise<void> {
  try {
    const stored = await loadAnalysis(id);
    if (!stored) throw new Error("It is no longer saved");
    remember({ id, title, updated, analysis: stored.analysis as Comparable });
  } catch (error) {
    remember({ id, title, updated, fault: sentence(error) });
  }
}

export function keep(analysis: Comparable): void {
  const isListed = summaries.peek().some(({ id }) => id === analysis.id);
  if (!isListed && analysis.result) saveAnalysis(analysis);
  setCompared([analysis.id], true);
  remember({ ...analysis, analysis });
}

/** Call it once the kinds are registered. */
export function watchKept(): void {
  effect(() => {
    const { id } = question.value;
    if (!comparedIds.value.includes(id)) return;
    closeEntry();
    // The settings had moved on before the entry was ticked, so their answer needs another.
    if (forecast.value?.id === id && isOutdated.value) untracked(() => replaceQuestion({ ...question.value, id: newEntry() }));
  });
  effect(() => {
    for (const { current } of Object.values(kinds)) {
      const analysis: Analysis | null = current.value;
      if (analysis && analysis.kind !== "simulation" && comparedIds.value.includes(analysis.id))
        remember({ ...analysis, analysis });
    }
  });
}
