// What happens to a table of the user's own forecasts.
import { signal } from "@preact/signals";
import { Cancelled, inputOf } from "../../engine/client";
import { engine } from "../../engine/scheduler";
import type { ForecastSources, Reading, Source } from "../../engine/types";
import { announce, messageOf, showError } from "../../ui/notices";
import { newId } from "../analysis/analysis";
import { type Opened, originOf } from "../sources/origins";
import { bytesOf, readCells, readEach } from "../sources/read";
import { sources } from "../state/workspace";
import { unlessCompared } from "../storage/compared";
import { judge, whileJudging } from "../studies/judged";
import { type ForecastActions, ForecastCells, type ForecastsFile, type ForecastsTable } from "./ForecastCells";
import { troubleWith } from "./trouble";

/** The table of the forecasts that were judged last, as it was last read. */
export const forecastsTable = signal<ForecastsTable | null>(null);

export async function callReader({ file, options, returns, from }: ForecastsFile, worker = engine): Promise<ForecastSources> {
  const request = { name: file.name, options, returns: returns && inputOf(returns), cells: { from } };
  return worker.call("readForecasts", request, await bytesOf(file));
}

/** Reads the file that has the returns, and then judges the forecasts against them. */
async function takeReturns(opened: ForecastsFile, wanted: Opened[]): Promise<void> {
  let returns: Source;
  try {
    [returns] = await readEach(engine, wanted);
  } catch (cause) {
    const { error, remedy } = troubleWith(cause, wanted, (again) => takeReturns(opened, again), [], true);
    return showError(error, remedy);
  }
  const options = { ...opened.options, column: undefined, kind: undefined, against: undefined };
  await readForecasts({ ...opened, options, returns });
}

export const forecastActions: ForecastActions = {
  onRead: (opened) => readForecasts(opened),
  onReturns: takeReturns,
  loadCells: async (opened) => (await callReader(opened)).cells,
};

export async function readForecasts(given: ForecastsFile, forecastInstead?: () => void): Promise<void> {
  const opened = { ...given, id: unlessCompared(given.id) };
  const { id, file } = opened;
  const refuse = (message: string, table?: ForecastsTable): void =>
    showError(
      new Error(`${file.name}: ${message}`),
      <>
        {table && <ForecastCells table={table} {...forecastActions} />}
        {forecastInstead && (
          <button type="button" class="link" onClick={forecastInstead}>
            If this file holds only prices or returns, make a forecast from it
          </button>
        )}
      </>,
    );
  let table: ForecastsTable | undefined;
  try {
    await whileJudging(async (worker) => {
      const { sources, used, cells, refusal, canAddEs } = await callReader(opened, worker);
      const encodings = used.encoding && !refusal ? sources[0].reading.encodings : refusal?.encodings;
      table = { opened, used, cells, refusal, encodings, canAddEs };
      if (refusal && forecastsTable.value?.opened.id !== id) return refuse(refusal.message, table);
      const { alpha, confidence, resamples, block, seed, combine, addEs } = used;
      const settings = { alpha, confidence, resamples, block, seed, combine, addEs };
      const showTable = (): unknown => (forecastsTable.value = table ?? null);
      if (refusal) showTable();
      else await judge(worker, { id, title: file.name, settings, sources }, showTable);
    });
  } catch (error) {
    if (!(error instanceof Cancelled)) refuse(messageOf(error), forecastsTable.value?.opened.id === id ? undefined : table);
  }
}

function namesVaR(name: string): boolean {
  return /(^|[^a-z])var([^a-z]|$)|value.at.risk|^(.*[^a-z])?q(uantile)?[ _]?0[.,]0\d/i.test(name) || name.includes("VaR");
}

export async function holdsVaR(file: File): Promise<boolean> {
  const cells = await readCells(engine, { file, options: {}, from: 1 }).catch(() => undefined);
  return !!cells?.columns.some(({ name }) => namesVaR(name));
}

/** Judges each file. Of two files, one without a VaR is taken for the returns of the other. */
export async function judgeFiles(files: File[], forecastInstead?: (file: File) => void): Promise<void> {
  const opened = (file: File): ForecastsFile => ({ id: newId(), file, options: {} });
  const haveVaR = files.length === 2 ? await Promise.all(files.map(holdsVaR)) : [];
  if (haveVaR[0] !== haveVaR[1]) {
    const [forecasts, returns] = haveVaR[0] ? files : files.toReversed();
    return takeReturns(opened(forecasts), [{ file: returns, options: {} }]);
  }
  for (const file of files) await readForecasts(opened(file), forecastInstead && (() => forecastInstead(file)));
}

/** Points out that a file opened as data seems to hold forecasts too. */
export function offerJudging(file: File, { columns }: Reading): void {
  if (columns.some(namesVaR)) {
    const holds = (): boolean => sources.value.some((source) => originOf(source)?.file === file);
    announce(`${file.name} seems to hold VaR forecasts.`, { label: "Judge them", run: () => judgeFiles([file]), holds });
  }
}
