// A backtest's blocks and result cross in batches, which keeps the worker's memory small.
import type { Engine } from "./client";
import type { BacktestBlock, BacktestResult } from "./types";

const forecastsInBatch = 50_000;

/** Fills in the models that the worker kept back from the result that it last gave. */
export async function withModels(worker: Engine, result: BacktestResult): Promise<BacktestResult> {
  for (;;) {
    const batch = await worker.call("takeModels", {});
    if (batch.length === 0) return result;
    for (const { series, model } of batch) result.series[series].models.push(model);
  }
}

export async function assembleBacktest(worker: Engine, blocks: BacktestBlock[]): Promise<BacktestResult> {
  let [batch, size]: [BacktestBlock[], number] = [[], 0];
  for (const block of blocks) {
    batch.push(block);
    size += block.models.reduce((sum, model) => sum + model.var.length, 0);
    if (size < forecastsInBatch) continue;
    await worker.call("bringBlocks", batch);
    [batch, size] = [[], 0];
  }
  return withModels(worker, await worker.call("assembleBacktest", batch));
}
