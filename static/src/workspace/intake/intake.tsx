// What happens to anything that the user hands the page.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { Cancelled, errands } from "../../engine/client";
import type { Reading, ReadOptions, Source } from "../../engine/types";
import { announce, messageOf, showError } from "../../ui/notices";
import { isSavedFile, loadSavedFile } from "../history/savedFile";
import { openLink } from "../links/link";
import { type Opened, originOf, readSource, Unreadable } from "../sources/read";
import { sampleSource } from "../sources/samples";
import { forecast, forecastWorker, openSource } from "../state/forecast";
import { view } from "../state/route";
import { addSource, combine, sources } from "../state/workspace";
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

/** Starts a new analysis of a file, which may have been read already. */
async function forecastFile(opened: Opened, source?: Source): Promise<void> {
  await openSource(
    async () => {
      source ??= await readSource(forecastWorker, opened.file, opened.options);
      offerJudging(opened.file, source.reading);
      return source;
    },
    (cause) => {
      const { error, remedy } = troubleWith(cause, opened, forecastFile, source?.reading);
      showError(error, remedy);
    },
  );
}

/** Series that were dropped with a file, and join it once it has a forecast, which may be after a question. */
let companions: { file: File; rest: Source[] } | null = null;

forecast.subscribe((shown) => {
  if (!shown || !companions || originOf(shown.sources[0])?.file !== companions.file) return;
  const { rest } = companions;
  companions = null;
  for (const source of rest) addSource(source);
  if (rest.length > 0) announce(`${sources.value.length} series are open.`, { label: "Make a portfolio", run: combine });
});

/** Files that could not be added yet. Each stays until it is settled or dismissed, whatever else is fitted. */
export const waitingFiles = signal<(Trouble & { file: File })[]>([]);

export function stopWaitingFor(file: File): void {
  waitingFiles.value = waitingFiles.value.filter((waiting) => waiting.file !== file);
}

async function readOrWait(opened: Opened, onAdded?: () => void): Promise<Source | undefined> {
  const { file, options } = opened;
  const retry = async (again: Opened): Promise<void> => {
    const source = await readOrWait(again, onAdded);
    if (!source) return;
    addSource(source);
    onAdded?.();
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

async function readAll(files: File[], onAdded?: () => void): Promise<[File, Source][]> {
  const read: [File, Source][] = [];
  for (const file of files) {
    const source = await readOrWait({ file, options: {} }, onAdded);
    if (source) read.push([file, source]);
  }
  return read;
}

/** Adds files to the open series. One that raises a question is added when that is answered. */
export async function addFiles(files: File[], onAdded?: () => void): Promise<void> {
  const read = await readAll(await dataAmong(files), onAdded);
  for (const [, source] of read) addSource(source);
  if (read.length > 0) onAdded?.();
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
  const [first, ...rest] = await readAll(data);
  if (!first) return;
  companions = { file: first[0], rest: rest.map(([, source]) => source) };
  await forecastFile({ file: first[0], options: {} }, first[1]);
}

export function openText(text: string): Promise<void> {
  const link = /^\s*(?:\S*#)?(v\d+\.[\w-]{8,}\S*)\s*$/.exec(text);
  return link ? openLink(link[1]).catch(showError) : openFiles([new File([text], "Pasted data")]);
}

export function openSample(id: string): Promise<void> {
  return openSource(() => sampleSource(forecastWorker, id));
}
