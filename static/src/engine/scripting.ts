// window.tailweight: the command's fit and backtest, for scripts on the page.
import { EngineWorker, inputOf } from "./client";
import { runStudy } from "./pool";
import type { BacktestResult, FitAnswer, Input, ReadOptions } from "./types";

type Options = ReadOptions & { workers?: number; [engineOption: string]: unknown };

const worker = new EngineWorker();

async function prepare(csvText: string, name: string, given: Options): Promise<{ input: Input; options: object }> {
  if (typeof csvText !== "string") throw new TypeError("give the text of a CSV file as the first argument");
  const { column, kind, dateColumn, dateOrder, decimal, delimiter, encoding, ticker, workers, ...options } = given;
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1)) {
    throw new RangeError("workers must be a whole number, 1 or more");
  }
  const how: ReadOptions = { column, kind, dateColumn, dateOrder, decimal, delimiter, encoding, ticker };
  const series = await worker.call("read", how, { attachment: new TextEncoder().encode(csvText) });
  return { input: inputOf({ ...series, name }), options };
}

async function fit(csvText: string, options: Options = {}): Promise<FitAnswer> {
  const prepared = await prepare(csvText, "series", options);
  return worker.call("fit", { inputs: [prepared.input], options: prepared.options });
}

async function backtest(csvText: string | string[], options: Options = {}): Promise<BacktestResult> {
  const texts = [csvText].flat();
  const prepared = await Promise.all(
    texts.map((text, i) => prepare(text, texts.length > 1 ? `series ${i + 1}` : "series", options)),
  );
  const request = { inputs: prepared.map(({ input }) => input), options: prepared[0]?.options };
  return runStudy("Backtest", request, { workers: options.workers });
}

export function exposeToScripts(): void {
  Object.assign(window, { tailweight: { fit, backtest } });
}
