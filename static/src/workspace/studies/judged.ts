// The user's own forecasts, as they were judged.
import { batch, signal } from "@preact/signals";
import { withModels } from "../../engine/batches";
import { EngineWorker, inputOf } from "../../engine/client";
import { problem } from "../../ui/notices";
import { type Judged, stamp } from "../analysis/analysis";
import { goTo } from "../state/route";
import { saveAnalysis } from "../storage/store";

export const judged = signal<Judged | null>(null);
export const isJudging = signal(false);

const worker = new EngineWorker();
let turn = 0;

/** Runs work on the judging worker, in place of any under way, which is rejected as cancelled. */
export async function whileJudging<Answer>(work: (worker: EngineWorker) => Promise<Answer>): Promise<Answer> {
  if (isJudging.value) worker.stop();
  const mine = ++turn;
  isJudging.value = true;
  try {
    return await work(worker);
  } finally {
    if (mine === turn) isJudging.value = false;
  }
}

export function stopJudging(): void {
  worker.stop();
}

/** Judges columns of returns and forecasts, then saves and shows the result. */
export async function openJudged({
  id,
  title,
  settings,
  sources,
}: Pick<Judged, "id" | "title" | "settings" | "sources">): Promise<void> {
  const result = await whileJudging(async (engine) =>
    withModels(engine, await engine.call("judge", { inputs: sources.map(inputOf), options: settings })),
  );
  const analysis: Judged = { ...stamp(id), kind: "judge", title, settings, sources, result };
  saveAnalysis(analysis);
  batch(() => {
    judged.value = analysis;
    problem.value = null;
    goTo("judge");
  });
}
