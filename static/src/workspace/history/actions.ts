// What the history's buttons do.

import { announce, attempt, withdraw } from "../../ui/notices";
import { studyOf } from "../analysis/kind";
import {
  deleteAnalysis,
  loadAnalysis,
  purge,
  recentlyDeleted,
  refreshHistory,
  storageProblem,
  summaries,
  undelete,
} from "../storage/store";
import type { Summary } from "../storage/summary";
import { saveNow } from "../storage/unsaved";
import { present } from "./open";

export async function openSaved({ id }: Summary): Promise<void> {
  await present(() => saveNow(id).then(() => loadAnalysis(id)));
  scrollTo(0, 0);
}

/** Deleted in this tab, newest last: Undo walks back through them. */
const undoable: string[] = [];

async function offerUndo(): Promise<void> {
  await refreshHistory();
  const deleted = undoable.flatMap((id) => recentlyDeleted.value.filter((candidate) => candidate.id === id)).at(-1);
  if (deleted) announce(`Deleted “${deleted.title}”.`, { label: "Undo", run: attempt(() => bringBack(deleted.id)) });
  else withdraw("Undo");
}

export async function bringBack(id: string): Promise<void> {
  if (!(await undelete(id)) && !summaries.value.some((listed) => listed.id === id)) {
    throw new Error(`The analysis could not be restored: ${storageProblem.value ?? "another tab has erased it"}.`);
  }
  await offerUndo();
}

export async function removeSaved({ id }: { id: string }): Promise<void> {
  studyOf(id)?.cancel();
  if (!(await deleteAnalysis(id))) return;
  undoable.push(id);
  await offerUndo();
}

export async function eraseDeleted(): Promise<void> {
  for (const { id } of recentlyDeleted.value) await purge(id);
  withdraw("Undo");
}
