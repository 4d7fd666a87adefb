// What happens to anything that the user hands the page.

import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { generalWorker } from "../../engine/client";
import type { Source } from "../../engine/types";
import { announce, showError } from "../../ui/notices";
import { sizesOf } from "../analysis/analysis";
import { isSavedFile, loadSavedFile } from "../history/savedFile";
import { openLink } from "../links/link";
import { type Opened, originOf } from "../sources/origins";
import { readEach } from "../sources/read";
import { sampleSource } from "../sources/samples";
import { forecastWorker } from "../state/fitting";
import { adding, opening, openQuestion } from "../state/opening";
import { asPortfolio, withAdded } from "../state/position";
import type { Edit } from "../state/question";
import { firstQuestion, sameSeries, withData } from "../state/question";
import { view } from "../state/route";
import { ask, settings, sources } from "../state/workspace";
import { judgeFiles, offerJudging } from "./forecasts";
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
  const read = async (): Promise<Edit> => {
    own = already ? await already : named(await readEach(forecastWorker, wanted));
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

export function addSeries(read: (isWanted: () => boolean) => Promise<Source[]>, then: Edit = unchanged): Promise<void> {
  return adding(async (isWanted) => {
    const added = await read(isWanted);
    if (added.length > 0 && isWanted()) ask((asked) => then(withAdded(asked, added)));
  });
}

async function readOrWait(wanted: Opened[], then?: Edit): Promise<Source[]> {
  const [{ file }] = wanted;
  const retry = (again: Opened[], edit = then): Promise<void> => addSeries(() => readOrWait(again, edit), edit);
  try {
    return named(await readEach(generalWorker, wanted).finally(() => stopWaitingFor(file)));
  } catch (error) {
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

async function readAll(files: File[], then?: Edit): Promise<Source[]> {
  const read: Source[] = [];
  for (const file of files) read.push(...(await readOrWait([{ file, options: {} }], then)));
  return read;
}

/** Adds files to the open series. One that raises a question is added when that is answered. */
export function addFiles(files: File[], then?: Edit): Promise<void> {
  return addSeries(async (isWanted) => {
    const data = await dataAmong(files);
    // Lists of holdings are looked for in turn, so a file that is slow to arrive waits here, and holds up no later drop.
    await Promise.allSettled(data.map((file) => file.arrayBuffer()));
    return (await takeHoldings(data, isWanted)) ? [] : readAll(data, then);
  }, then);
}

let beingOpened: File[] = [];

/** Opens saved analyses and data. The first data file is forecast, and the rest are held beside it. */
export async function openFiles(files: File[]): Promise<void> {
  const data = await dataAmong(files);
  if (data.length === 0) return;
  if (view.value === "judge") return judgeFiles(data, (file) => forecastFile([{ file, options: {} }]));
  waitingFiles.value = [];
  const overtaken = beingOpened;
  beingOpened = data;
  let opened: Promise<void> | undefined;
  await opening(async (isLatest) => {
    // One file is most likely prices, so it is read as such while another worker sees whether it is a list of holdings.
    const alone = [{ file: data[0], options: {} }];
    const read = data.length === 1 ? readEach(forecastWorker, alone).then(named) : undefined;
    read?.catch(() => {});
    if ((await takeHoldings(data, isLatest, overtaken)) || !isLatest()) return;
    const [first, ...rest] = data.length > 1 ? await readAll(data) : [];
    if (!isLatest()) return;
    // The next opening starts before this one ends, so that no fit of the old data comes between them.
    if (read) opened = forecastFile(alone, read);
    else if (first) opened = forecastFile([originOf(first) as Opened], Promise.resolve([first]), rest);
  }).catch(showError);
  await opened;
  if (beingOpened === data) beingOpened = [];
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
