// The user's own forecasts, as they were judged.
import { batch, signal } from "@preact/signals";
import { withModels } from "../../engine/batches";
import { type Engine, inputOf } from "../../engine/client";
import { schedule } from "../../engine/scheduler";
import type { BacktestResult } from "../../engine/types";
import { problem } from "../../ui/notices";
import { Task } from "../../ui/task";
import { type Judged, stamp } from "../analysis/analysis";
import { goTo } from "../state/route";
import { saveAnalysis } from "../storage/store";

export const judged = signal<Judged | null>(null);
export const judgingTask = new Task();

type Table = Pick<Judged, "id" | "title" | "settings" | "sources">;

export function isLevelAssumed({ failedChecks = [] }: BacktestResult): boolean {
  return failedChecks.some(({ kind }) => kind === "level-assumed");
}

/** Runs work that ends in a judgement, in the place of any under way. */
export function whileJudging(work: (worker: Engine) => Promise<void>): Promise<void> {
  return judgingTask.run("Judging…", (run) => schedule("long", work, run));
}

export function openJudged(table: Table): Promise<void> {
  return whileJudging((worker) => judge(worker, table));
}

/** Judges columns of returns and forecasts, then saves and shows the result, with whatever must appear at the same time. */
export async function judge(worker: Engine, { id, title, settings, sources }: Table, showBeside?: () => void): Promise<void> {
  const result = await withModels(worker, await worker.call("judge", { inputs: sources.map(inputOf), options: settings }));
  const analysis: Judged = { ...stamp(id), kind: "judge", title, settings, sources, result };
  saveAnalysis(analysis);
  batch(() => {
    judged.value = analysis;
    showBeside?.();
    problem.value = null;
    goTo("judge");
  });
}
