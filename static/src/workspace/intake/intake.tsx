// What happens to anything that the user hands the page.

import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { Cancelled, errands } from "../../engine/client";
import type { Reading, ReadOptions, Source } from "../../engine/types";
import { announce, messageOf, showError } from "../../ui/notices";
import { isSavedFile, loadSavedFile } from "../history/savedFile";
import { openLink } from "../links/link";
import { type Opened, readSource, Unreadable } from "../sources/read";
import { sampleSource } from "../sources/samples";
import { forecastWorker } from "../state/fitting";
import { opening, openQuestion } from "../state/opening";
import { asPortfolio, withAdded } from "../state/position";
import type { Edit } from "../state/question";
import { firstQuestion, sameSeries, withData } from "../state/question";
import { view } from "../state/route";
import { ask, settings, sources } from "../state/workspace";
import { judgeFile, offerJudging } from "./forecasts";
import { Question, ReadingControls } from "./ReadingControls";

/** Why a file failed, with whatever may settle it. */
export interface Trouble {
  error: Error;
  remedy?: JSX.Element;
}

/** The reading is given where the file was read, but its series could not be used. */
export function troubleWith(
  error: unknown,
  { file, options }: Opened,
  retry: (opened: Opened) => void,
  reading?: Reading,
): Trouble {
  const again = (changed: ReadOptions): void => retry({ file, options: changed });
  const named = error instanceof Cancelled ? error : new Error(`${file.name}: ${messageOf(error)}`);
  if (error instanceof Unreadable) return { error: named, remedy: <Question error={error} options={options} onAnswer={again} /> };
  const isOpen = Object.keys(options).length > 0 || !!reading?.sheets?.[1] || !!reading?.members?.[1];
  const remedy = reading && (
    <details open={isOpen}>
      <summary>Read the file another way</summary>
      <ReadingControls reading={reading} options={options} onChange={again} />
    </details>
  );
  return { error: named, remedy };
}

/** Starts a new analysis of a file, which may have been read already. The series dropped with it are held beside it. */
async function forecastFile(opened: Opened, first?: Source, rest: Source[] = []): Promise<void> {
  const read = async (): Promise<Edit> => {
    first ??= await readSource(forecastWorker, opened.file, opened.options);
    offerJudging(opened.file, first.reading);
    const all = withAdded(firstQuestion, [first, ...rest]).sources;
    const holds = (): boolean => sameSeries(all, sources.value) && !settings.value.weights;
    if (rest.length > 0)
      announce(`${all.length} series are open.`, { label: "Make a portfolio", run: () => ask(asPortfolio), holds });
    return (asked) => withData(asked, all);
  };
  const onError = (cause: unknown, remedies?: ComponentChildren): void => {
    const { error, remedy } = troubleWith(cause, opened, (again) => forecastFile(again, undefined, rest), first?.reading);
    showError(error, [remedies, remedy]);
  };
  await openQuestion(read, { onError });
}

/** Files that could not be added yet. Each stays until it is settled or dismissed, whatever else is fitted. */
export const waitingFiles = signal<(Trouble & { file: File })[]>([]);

export function stopWaitingFor(file: File): void {
  waitingFiles.value = waitingFiles.value.filter((waiting) => waiting.file !== file);
}

export function addSeries(added: Source[], then: Edit = (asked) => asked): void {
  ask((asked) => then(withAdded(asked, added)));
}

async function readOrWait(opened: Opened, then?: Edit): Promise<Source | undefined> {
  const { file, options } = opened;
  const retry = async (again: Opened): Promise<void> => {
    const source = await readOrWait(again, then);
    if (source) addSeries([source], then);
  };
  try {
    return await readSource(errands, file, options).finally(() => stopWaitingFor(file));
  } catch (error) {
    waitingFiles.value = [...waitingFiles.value, { ...troubleWith(error, opened, retry), file }];
    return undefined;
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

async function readAll(files: File[], then?: Edit): Promise<[File, Source][]> {
  const read: [File, Source][] = [];
  for (const file of files) {
    const source = await readOrWait({ file, options: {} }, then);
    if (source) read.push([file, source]);
  }
  return read;
}

/** Adds files to the open series. One that raises a question is added when that is answered. */
export async function addFiles(files: File[], then?: Edit): Promise<void> {
  const read = await readAll(await dataAmong(files), then);
  if (read.length > 0)
    addSeries(
      read.map(([, source]) => source),
      then,
    );
}

/** Opens saved analyses and data. The first data file is forecast, and the rest are held beside it. */
export async function openFiles(files: File[]): Promise<void> {
  const data = await dataAmong(files);
  if (data.length === 0) return;
  if (view.value === "judge") {
    for (const file of data) await judgeFile(file, () => forecastFile({ file, options: {} }));
    return;
  }
  waitingFiles.value = [];
  if (data.length === 1) return forecastFile({ file: data[0], options: {} });
  let [first, ...rest]: [File, Source][] = [];
  await opening(async (isLatest) => {
    const read = await readAll(data);
    if (isLatest()) [first, ...rest] = read;
  }).catch(showError);
  if (first)
    await forecastFile(
      { file: first[0], options: {} },
      first[1],
      rest.map(([, source]) => source),
    );
}

export function openText(text: string): Promise<void> {
  const link = /^\s*(?:\S*#)?(v\d+\.[\w-]{8,}\S*)\s*$/.exec(text);
  return link ? openLink(link[1]).catch(showError) : openFiles([new File([text], "Pasted data")]);
}

export function openSamples(ids: string[], weights?: number[]): Promise<void> {
  return openQuestion(async () => {
    const all = await Promise.all(ids.map((id) => sampleSource(forecastWorker, id)));
    return (asked) => withData(asked, all, { weights });
  });
}
