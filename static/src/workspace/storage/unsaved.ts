// Saves a result a moment after it is shown, so that the answer never waits for the store.
//
// A page that is left in that moment can't reach IndexedDB any more. It puts the analysis in
// localStorage, as JSON under "tailweight unsaved ID", and the next visit moves it to the history.

import { engine } from "../../engine/scheduler";
import type { Analysis } from "../analysis/analysis";
import { checked, Damaged } from "../analysis/records";
import { ifPossible } from "./ifPossible";
import { loadRecord, saveAnalysis } from "./store";

const prefix = "tailweight unsaved ";

/** The newest version of each analysis that is not yet stored. */
const unsaved = new Map<string, Analysis>();
const scheduled = new Map<string, ReturnType<typeof setTimeout>>();

/** Saves an analysis at once, if it waits to be saved. */
export async function saveNow(id: string): Promise<void> {
  if (!scheduled.has(id)) return;
  clearTimeout(scheduled.get(id));
  scheduled.delete(id);
  const newest = unsaved.get(id) as Analysis;
  await saveAnalysis(newest);
  if (scheduled.has(id) || unsaved.get(id) !== newest) return;
  unsaved.delete(id);
  // The page may have been left and come back.
  ifPossible(() => localStorage.removeItem(prefix + id));
}

export async function saveAllNow(): Promise<void> {
  await Promise.all([...scheduled.keys()].map(saveNow));
}

/** Saves the newest version of an analysis after that many milliseconds. */
export function saveSoon(analysis: Analysis, delay: number): void {
  const { id } = analysis;
  unsaved.set(id, analysis);
  if (!scheduled.has(id)) scheduled.set(id, setTimeout(saveNow, delay, id));
}

addEventListener("pagehide", () => {
  for (const [id, analysis] of unsaved) ifPossible(() => localStorage.setItem(prefix + id, JSON.stringify(analysis)));
});

async function recover(key: string): Promise<void> {
  const left = ifPossible(() => JSON.parse(localStorage.getItem(key) ?? "null"));
  const { analysis } = await checked(engine, { analysis: left, blocks: [] });
  const stored = await loadRecord(analysis.id).catch(() => undefined);
  const isSuperseded = unsaved.has(analysis.id) || (stored && stored.analysis.updated >= analysis.updated);
  if (!isSuperseded) await saveAnalysis(analysis);
}

/** Moves what earlier visits left unsaved to the history. What a newer release left stays for it. */
export async function recoverUnsaved(): Promise<void> {
  for (const key of ifPossible(() => Object.keys(localStorage)) ?? []) {
    if (!key.startsWith(prefix)) continue;
    const fault = await recover(key).catch((error: unknown) => error);
    if (!fault || fault instanceof Damaged) localStorage.removeItem(key);
  }
}
