// The command's operations for scripts. They always compute afresh and save nothing.
import type { Contents, Data, ScriptOptions, Tailweight } from "./api";
import { inputOf } from "./client";
import { runStudy } from "./pool";
import { engineFor } from "./scheduler";
import type { Input, JudgeFileOptions, Options, ReadOptions, SolveOptions } from "./types";

const worker = engineFor("script");

/** The options that are the reader's. The type holds the list to the Go one. */
const forReader: Record<keyof ReadOptions, true> = {
  column: true,
  kind: true,
  dateColumn: true,
  dateOrder: true,
  decimal: true,
  delimiter: true,
  encoding: true,
  ticker: true,
  sheet: true,
  member: true,
  dateOrigin: true,
  repair: true,
  direction: true,
};

/** Always a copy, as the bytes are handed over to a worker. */
async function bytesOf(data: Data): Promise<Uint8Array<ArrayBuffer>> {
  const contents: Contents = Object(data).data ?? data;
  if (typeof contents === "string") return new TextEncoder().encode(contents);
  if (ArrayBuffer.isView(contents)) return new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength).slice();
  // An ArrayBuffer of another frame or sandbox is no instance of this one's.
  if ("byteLength" in Object(contents)) return new Uint8Array(contents as ArrayBuffer).slice();
  if ("arrayBuffer" in Object(contents)) return new Uint8Array(await (contents as Blob).arrayBuffer());
  throw new TypeError("give the text or the bytes of a file as the first argument");
}

async function prepare(data: Data | Data[], given: ScriptOptions): Promise<{ inputs: Input[]; options: Options }> {
  const { workers, forecasts, ...rest } = given;
  if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1)) {
    throw new RangeError("workers must be a whole number, 1 or more");
  }
  const part = (isReaders: boolean): object =>
    Object.fromEntries(Object.entries(rest).filter(([name]) => Object.hasOwn(forReader, name) === isReaders));
  const files = Array.isArray(data) ? data : [data];
  const inputs: Input[] = [];
  for (const [i, file] of files.entries()) {
    const name = String(Object(file).name ?? (files.length > 1 ? `series ${i + 1}` : "series"));
    const read = worker.call("readInputs", { name, options: part(true) }, await bytesOf(file));
    const named = (error: Error): Promise<never> =>
      Promise.reject(Object.assign(error, { message: `${name}: ${error.message}` }));
    inputs.push(...(await (files.length > 1 ? read.catch(named) : read)));
  }
  const options: Options = { oneTable: files.length === 1, ...part(false) };
  return forecasts === undefined ? { inputs, options } : withForecasts(inputs, options, forecasts);
}

/** A table without returns takes those of the one series. */
async function withForecasts(inputs: Input[], options: Options, table: Data): Promise<{ inputs: Input[]; options: Options }> {
  const request = { name: String(Object(table).name ?? "forecasts"), options: { alpha: options.alpha, addEs: options.addEs } };
  const { refusal } = await worker.call("readForecasts", { ...request, cells: {} }, await bytesOf(table));
  const returns = refusal?.option === "column" && inputs.length === 1 && !options.weights ? inputs[0] : undefined;
  const { sources, used } = await worker.call("readForecasts", { ...request, returns }, await bytesOf(table));
  return {
    inputs: [...inputs, ...sources.map(inputOf)],
    options: { ...options, alpha: used.alpha, forecastColumns: sources.length },
  };
}

export const tailweight: Tailweight = {
  release: BUILD.release,
  fit: async (data, options = {}) => worker.call("fit", await prepare(data, options)),
  backtest: async (data, options = {}) => runStudy("Backtest", await prepare(data, options), { workers: options.workers }),
  describe: async (data, options = {}) => worker.call("describe", await prepare(data, options)),
  judge: async (data, options = {}) => worker.call("judgeFile", options as JudgeFileOptions, await bytesOf(data)),
  solve: async (options = {}) => worker.call("solve", options as SolveOptions),
};
