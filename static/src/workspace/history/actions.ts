// What the history's buttons do.
import { announce, attempt } from "../../ui/notices";
import { goTo } from "../state/route";
import { deleteAnalysis, refreshHistory, restore, type Stored, summaries } from "../storage/store";
import type { Summary } from "../storage/summary";
import { backtests } from "../studies/backtests";
import { simulations } from "../studies/simulations";
import { mustLoad, present } from "./open";
import { saveToFile } from "./savedFile";

export async function openSaved({ id, kind }: Summary): Promise<void> {
  await present(await mustLoad(id));
  goTo(kind);
  scrollTo(0, 0);
}

/** Deleted in this tab, newest last: Undo walks back through them. */
const deleted: Stored[] = [];

function offerUndo(): void {
  const stored = deleted.at(-1);
  if (!stored) return;
  const undo = attempt(async () => {
    if (await restore(stored)) deleted.pop();
    offerUndo();
  });
  announce(`Deleted “${stored.title ?? stored.analysis.title}”.`, { label: "Undo", run: undo });
}

export async function removeSaved({ id }: Summary): Promise<void> {
  for (const study of [backtests, simulations]) if (study.current.value?.id === id) study.cancel();
  const stored = await mustLoad(id);
  if (!(await deleteAnalysis(id))) return;
  deleted.push(stored);
  offerUndo();
}

export async function saveAll(): Promise<void> {
  await refreshHistory();
  saveToFile("history", await Promise.all(summaries.value.map(({ id }) => mustLoad(id))));
}
