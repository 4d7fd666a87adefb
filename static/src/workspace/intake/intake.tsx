// What happens to anything that the user hands the page.
import { signal } from "@preact/signals";
import { Cancelled, EngineError, errands } from "../../engine/client";
import type { Reading, ReadOptions, Source } from "../../engine/types";
import { announce, messageOf, problem, showError } from "../../ui/notices";
import { isSavedFile, loadSavedFile } from "../history/savedFile";
import { openLink } from "../links/link";
import { readSource } from "../sources/read";
import { sampleSource } from "../sources/samples";
import { changeSource, forecast, forecastWorker, openSource } from "../state/forecast";
import { addSource, sources } from "../state/workspace";
import { Question, ReadingControls } from "./ReadingControls";

/** A file with the guesses that the user has overridden. */
export interface Opened {
  file: File;
  options: ReadOptions;
}

/** The file behind the forecast, kept so that it can be read another way. Only its series is saved. */
export const openedFile = signal<(Opened & { data: string }) | null>(null);

/** Shows why a file failed, with whatever may settle it. */
function showFileError(error: unknown, { file, options }: Opened, retry: (opened: Opened) => void, reading?: Reading): void {
  if (error instanceof Cancelled) return;
  const again = (changed: ReadOptions): void => retry({ file, options: changed });
  const asks = error instanceof EngineError && error.option;
  showError(
    new Error(`${file.name}: ${messageOf(error)}`),
    asks ? (
      <Question error={error} options={options} onAnswer={again} />
    ) : (
      reading && (
        <details open={Object.keys(options).length > 0}>
          <summary>Read the file another way</summary>
          <ReadingControls reading={reading} options={options} onChange={again} />
        </details>
      )
    ),
  );
}

/** Forecasts a file: as a new analysis, or as another reading of the one on screen. */
async function forecastFile(opened: Opened, open = openSource): Promise<void> {
  let source: Source | undefined;
  await open(
    async () => {
      source = await readSource(forecastWorker, opened.file, opened.options);
      return source;
    },
    (error) => showFileError(error, opened, (again) => forecastFile(again, open), source?.reading),
  );
  if (source && forecast.value?.sources[0] === source) openedFile.value = { ...opened, data: source.data };
}

export function rereadFile(opened: Opened): Promise<void> {
  return forecastFile(opened, changeSource);
}

export async function addFileToBacktest(opened: Opened): Promise<void> {
  try {
    addSource(await readSource(errands, opened.file, opened.options));
  } catch (error) {
    showFileError(error, opened, (again) => {
      problem.value = null;
      addFileToBacktest(again);
    });
  }
}

/** Opens saved analyses and data. The first data file is forecast; the rest join it in the backtest. */
export async function openFiles(files: File[]): Promise<void> {
  const data: File[] = [];
  for (const file of files) {
    if (await isSavedFile(file)) await loadSavedFile(file).catch(showError);
    else data.push(file);
  }
  if (data.length === 0) return;
  await forecastFile({ file: data[0], options: {} });
  for (const file of data.slice(1)) await addFileToBacktest({ file, options: {} });
  if (data.length > 1) announce(`Backtest now has ${sources.value.length} series.`);
}

export function openText(text: string): Promise<void> {
  const link = /^\s*(?:\S*#)?(v\d+\.[\w-]{8,}\S*)\s*$/.exec(text);
  return link ? openLink(link[1]).catch(showError) : openFiles([new File([text], "Pasted data")]);
}

export function openSample(id: string): Promise<void> {
  return openSource(() => sampleSource(forecastWorker, id));
}
