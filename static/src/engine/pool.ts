import { EngineWorker } from "./client";
import type { Plan } from "./types";

export interface StudyRequest {
  operation: "planBacktest" | "planSimulation";
  request: unknown;
}

export interface PoolOptions<P extends Plan, Block, Result> {
  workers?: number;
  signal?: AbortSignal;
  /** Blocks finished earlier, by index. New ones are added to it. */
  blocks?: Map<number, Block>;
  onPlan?: (plan: P) => void;
  onBlock?: (index: number, block: Block) => void;
  /** Given, the blocks so far are summed up now and then. */
  onPartial?: (result: Result) => void;
}

const mostWorkers = 16;

/** Runs a study's blocks on workers of its own, which end with it. */
export async function runStudy<P extends Plan, Block, Result>(
  { operation, request }: StudyRequest,
  options: PoolOptions<P, Block, Result>,
): Promise<Result> {
  const { signal, blocks = new Map<number, Block>() } = options;
  const size = Math.min(options.workers ?? (navigator.hardwareConcurrency || 2), mostWorkers);
  const workers = Array.from({ length: size }, () => new EngineWorker());
  const lead = workers[0];
  const stopAll = (): void => {
    for (const worker of workers) worker.stop();
  };
  const assemble = (): Promise<Result> =>
    lead.call<Result>(
      "assemble",
      [...blocks].sort(([a], [b]) => a - b).map(([, block]) => block),
    );

  let nextPartial = 0;
  async function showPartial(): Promise<void> {
    const began = performance.now();
    if (!options.onPartial || began < nextPartial) return;
    options.onPartial(await assemble());
    // Summing up grows with the run, so it gets a fixed share of one worker's time.
    nextPartial = began + Math.max(250, 10 * (performance.now() - began));
  }

  async function work(worker: EngineWorker, queue: number[]): Promise<void> {
    for (let index = queue.pop(); index !== undefined; index = queue.pop()) {
      const block = await worker.call<Block>("block", index);
      blocks.set(index, block);
      options.onBlock?.(index, block);
      if (worker === lead) await showPartial();
    }
  }

  signal?.addEventListener("abort", stopAll);
  try {
    const [plan] = await Promise.all(workers.map((worker) => worker.call<P>(operation, request)));
    options.onPlan?.(plan);
    const queue = Array.from({ length: plan.blocks }, (_, i) => plan.blocks - 1 - i).filter((index) => !blocks.has(index));
    await Promise.all(workers.map((worker) => work(worker, queue)));
    return await assemble();
  } finally {
    signal?.removeEventListener("abort", stopAll);
    stopAll();
  }
}
