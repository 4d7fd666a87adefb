import { assembleBacktest } from "./batches";
import type { Engine } from "./client";
import { capacity, schedule } from "./scheduler";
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

/** Runs a study's blocks. Each of its workers is one job, as it holds the study's plan. */
export function runStudy<Kind extends StudyKind>(
  kind: Kind,
  request: StudyRequest<Kind>,
  options: PoolOptions<Kind>,
): Promise<ResultOf<Kind>> {
  const helpers = new AbortController();
  const study = schedule("long", (lead) => leadStudy(kind, request, { ...options, signal: helpers.signal }, lead), options);
  return study.finally(() => helpers.abort());
}

/** The lead worker plans the study, takes its share of the blocks, and sums up. */
async function leadStudy<Kind extends StudyKind>(
  kind: Kind,
  request: StudyRequest<Kind>,
  options: PoolOptions<Kind>,
  lead: Engine,
): Promise<ResultOf<Kind>> {
  const { signal, blocks = new Map<number, BlockOf<Kind>>() } = options;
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

  async function work(worker: Engine, left: number[]): Promise<void> {
    if (worker !== lead) await worker.call(`plan${kind}`, request);
    for (let index = left.pop(); index !== undefined; index = left.pop()) {
      const block = await worker.call<`run${Kind}Block`>(`run${kind}Block`, index);
      blocks.set(index, block);
      options.onBlock?.(index, block);
      if (worker === lead) await showPartial();
    }
  }

  const plan = await lead.call(`plan${kind}`, request);
  options.onPlan?.(plan);
  const left = Array.from({ length: plan.blocks }, (_, i) => plan.blocks - 1 - i).filter((index) => !blocks.has(index));
  const size = Math.min(options.workers ?? capacity(), mostWorkers, left.length);
  const helping = Array.from({ length: size - 1 }, () => schedule("long", (worker) => work(worker, left), { signal }));
  await Promise.all([work(lead, left), ...helping]);
  return assemble();
}
