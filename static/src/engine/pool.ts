import { platform } from "#platform";
import { assembleBacktest } from "./batches";
import { EngineWorker } from "./client";
import type { AnswerOf, BacktestBlock, RequestOf, SimulationBlock } from "./types";

export type StudyKind = "Backtest" | "Simulation";
export type StudyRequest<Kind extends StudyKind> = RequestOf<`plan${Kind}`>;
export type PlanOf<Kind extends StudyKind> = AnswerOf<`plan${Kind}`>;
export type BlockOf<Kind extends StudyKind> = AnswerOf<`run${Kind}Block`>;
export type ResultOf<Kind extends StudyKind> = AnswerOf<`assemble${Kind}`>;

export interface PoolOptions<Kind extends StudyKind> {
  workers?: number;
  signal?: AbortSignal;
  /** Blocks finished earlier, by index. New ones are added to it. */
  blocks?: Map<number, BlockOf<Kind>>;
  onPlan?: (plan: PlanOf<Kind>) => void;
  onBlock?: (index: number, block: BlockOf<Kind>) => void;
  /** Given, the blocks so far are summed up now and then. */
  onPartial?: (result: ResultOf<Kind>) => void;
}

const mostWorkers = 16;

/** Runs a study's blocks on workers of its own, which end with it. */
export async function runStudy<Kind extends StudyKind>(
  kind: Kind,
  request: StudyRequest<Kind>,
  options: PoolOptions<Kind>,
): Promise<ResultOf<Kind>> {
  const { signal, blocks = new Map<number, BlockOf<Kind>>() } = options;
  const lead = new EngineWorker();
  const workers = [lead];
  const stopAll = (): void => {
    for (const worker of workers) worker.stop();
  };
  const assemble = (): Promise<ResultOf<Kind>> => {
    const ordered: unknown[] = [...blocks].sort(([a], [b]) => a - b).map(([, block]) => block);
    const result =
      kind === "Backtest"
        ? assembleBacktest(lead, ordered as BacktestBlock[])
        : lead.call("assembleSimulation", ordered as SimulationBlock[]);
    return result as Promise<ResultOf<Kind>>;
  };

  let nextPartial = 0;
  async function showPartial(): Promise<void> {
    const began = performance.now();
    if (!options.onPartial || began < nextPartial) return;
    options.onPartial(await assemble());
    // Summing up grows with the run, so it gets a fixed share of one worker's time.
    nextPartial = began + Math.max(250, 10 * (performance.now() - began));
  }

  async function work(worker: EngineWorker, queue: number[]): Promise<void> {
    if (worker !== lead) await worker.call(`plan${kind}`, request);
    for (let index = queue.pop(); index !== undefined; index = queue.pop()) {
      const block = await worker.call<`run${Kind}Block`>(`run${kind}Block`, index);
      blocks.set(index, block);
      options.onBlock?.(index, block);
      if (worker === lead) await showPartial();
    }
  }

  signal?.addEventListener("abort", stopAll);
  try {
    const plan = await lead.call(`plan${kind}`, request);
    options.onPlan?.(plan);
    const queue = Array.from({ length: plan.blocks }, (_, i) => plan.blocks - 1 - i).filter((index) => !blocks.has(index));
    const size = Math.min(options.workers ?? (platform.cores() || 2), mostWorkers, queue.length);
    while (workers.length < size) workers.push(new EngineWorker());
    await Promise.all(workers.map((worker) => work(worker, queue)));
    return await assemble();
  } finally {
    signal?.removeEventListener("abort", stopAll);
    stopAll();
  }
}
