// What happens to anything that the user hands the page.

import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { Cancelled, type Engine } from "../../engine/client";
import { engineFor, withTheAnswer } from "../../engine/scheduler";
import type { Source } from "../../engine/types";
import { announce, showError } from "../../ui/notices";
import { sizesOf } from "../analysis/analysis";
import { isSavedFile, loadSavedFile } from "../history/savedFile";
import { openLink } from "../links/link";
import { type Opened, originOf } from "../sources/origins";
import { readEach } from "../sources/read";
import { sampleSource } from "../sources/samples";
import { adding, opening, openQuestion } from "../state/opening";
import { asPortfolio, withAdded } from "../state/position";
import type { Edit } from "../state/question";
import { firstQuestion, sameSeries, withData } from "../state/question";
import { view } from "../state/route";
import { ask, settings, sources } from "../state/workspace";
import { awaitingPrices, takePrices } from "./beside";
import { holdsVaR, judgeFiles, offerJudging } from "./forecasts";
import { takeHoldings } from "./holdings";
import { named } from "./names";
import { type Trouble, troubleWith } from "./trouble";

const unchanged: Edit = (asked) => asked;

/** Starts a new analysis of a file, which may have been read already. The series dropped with it are held beside it. */
async function forecastFile(
  wanted: Opened[],
  already?: Promise<Source[]>,
  rest: Source[] = [],
  then: Edit = unchanged,
): Promise<void> {
  let own: Source[] | undefined;
  const read = async (engine: Engine): Promise<Edit> => {
    own = already ? await already : named(await readEach(engine, wanted));
    offerJudging(wanted[0].file, own[0].reading);
    const all = withAdded(firstQuestion, [...own, ...rest]).sources;
    const holds = (): boolean => sameSeries(all, sources.value) && !sizesOf(settings.value);
    if (rest.length > 0)
      announce(`${all.length} series are open.`, { label: "Make a portfolio", run: () => ask(asPortfolio), holds });
    return (asked) => then(withData(asked, all));
  };
  const onError = (cause: unknown, remedies?: ComponentChildren): void => {
    const { error, remedy } = troubleWith(
      cause,
      wanted,
      (again, edit) => forecastFile(again, undefined, rest, edit ?? then),
      own,
    );
    showError(error, [remedies, remedy]);
  };
  await openQuestion(read, { onError });
}

/** Files that could not be added yet. Each stays until it is settled or dismissed, whatever else is fitted. */
export const waitingFiles = signal<(Trouble & { file: File })[]>([]);

export function stopWaitingFor(file: File): void {
  waitingFiles.value = waitingFiles.value.filter((waiting) => waiting.file !== file);
}

export function addSeries(
  read: (engine: Engine, signal: AbortSignal) => Promise<Source[]>,
  then: Edit = unchanged,
): Promise<void> {
  return adding(async (run) => {
    const added = await read(engineFor("long", run), run.signal);
    run.signal.throwIfAborted();
    if (added.length > 0) ask((asked) => then(withAdded(asked, added)));
  });
}

async function readOrWait(engine: Engine, wanted: Opened[], then?: Edit): Promise<Source[]> {
  const [{ file }] = wanted;
  const retry = (again: Opened[], edit = then): Promise<void> => addSeries((next) => readOrWait(next, again, edit), edit);
  try {
    return named(await readEach(engine, wanted).finally(() => stopWaitingFor(file)));
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    waitingFiles.value = [...waitingFiles.value, { ...troubleWith(error, wanted, retry), file }];
    return [];
  }
}

/** Loads the saved analyses among some files, and gives the rest. */
async function dataAmong(files: File[]): Promise<File[]> {
  const data: File[] = [];
  for (const file of files) {
    if (await isSavedFile(file)) await loadSavedFile(file).catch(showError);
    else data.push(file);
  }
  return data;
}

async function readAll(engine: Engine, files: File[], then?: Edit): Promise<Source[]> {
  const read: Source[] = [];
  for (const file of files) read.push(...(await readOrWait(engine, [{ file, options: {} }], then)));
  return read;
}

/** Adds files to the open series. One that raises a question is added when that is answered. */
export function addFiles(files: File[], then?: Edit): Promise<void> {
  return addSeries(
    async (engine, signal) => readAll(engine, await takeHoldings(engine, [await dataAmong(files)], signal), then),
    then,
  );
}

/** The drops that are still being opened. A list of holdings and its prices belong together, however soon one follows. */
let unopened: File[][] = [];

/** Opens saved analyses and data. The first data file is forecast, and the rest are held beside it. */
export async function openFiles(files: File[]): Promise<void> {
  const data = await dataAmong(files);
  if (data.length === 0) return;
  if (view.value === "judge") {
    const own = awaitingPrices();
    if (own && data.length === 1 && !(await holdsVaR(data[0]))) return takePrices(own, [{ file: data[0], options: {} }]);
    return judgeFiles(data, (file) => forecastFile([{ file, options: {} }]));
  }
  waitingFiles.value = [];
  const drops = [...unopened, data];
  unopened = drops;
  await opening(async (run) => {
    const engine = engineFor("answer", run);
    const readAlone = (file: File): Promise<Source[]> => readEach(engine, [{ file, options: {} }]).then(named);
    // One file is most likely prices, so it is read as such before it is known not to be a list of holdings.
    const early = data.length === 1 ? readAlone(data[0]) : undefined;
    early?.catch(() => {});
    const prices = await takeHoldings(engineFor(withTheAnswer(), run), drops, run.signal);
    if (prices.length === 1) {
      const read = (prices === data && early) || readAlone(prices[0]);
      await Promise.allSettled([read]);
      run.signal.throwIfAborted();
      return forecastFile([{ file: prices[0], options: {} }], read);
    }
    const [first, ...rest] = await readAll(engine, prices);
    run.signal.throwIfAborted();
    if (first) await forecastFile([originOf(first) as Opened], Promise.resolve([first]), rest);
  }).catch(showError);
  if (unopened === drops) unopened = [];
}

export function openText(text: string): Promise<void> {
  const link = /^\s*(?:\S*#)?(v\d+\.[\w-]{8,}\S*)\s*$/.exec(text);
  return link ? openLink(link[1]).catch(showError) : openFiles([new File([text], "Pasted data")]);
}

export function openSamples(ids: string[], weights?: number[]): Promise<void> {
  return openQuestion(async () => {
    const all = await Promise.all(ids.map((id) => sampleSource(id)));
    return (asked) => withData(asked, all, { weights });
  });
}
