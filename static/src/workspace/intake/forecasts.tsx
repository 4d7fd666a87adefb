// What happens to a table of the user's own forecasts.
import { signal } from "@preact/signals";
import { Cancelled, EngineError } from "../../engine/client";
import type { JudgeFileOptions, Reading } from "../../engine/types";
import { announce, messageOf, showError } from "../../ui/notices";
import { newId } from "../analysis/analysis";
import { bytesOf } from "../sources/read";
import { openJudged, whileJudging } from "../studies/judged";
import { Question } from "./ReadingControls";

/** A table's file with what the user has said of it. It is kept so that it can be read another way, but never saved. */
export interface ForecastsFile {
  /** Of the analysis, which each new reading replaces. */
  id: string;
  file: File;
  options: JudgeFileOptions;
}

export const forecastsFile = signal<(ForecastsFile & { used: JudgeFileOptions; columns: string[]; sheets?: string[] }) | null>(
  null,
);

export async function readForecasts(opened: ForecastsFile, forecastInstead?: () => void): Promise<void> {
  const { id, file, options } = opened;
  try {
    const { sources, used, columns, sheets } = await whileJudging(async (worker) =>
      worker.call("readForecasts", { name: file.name, options }, { attachment: await bytesOf(file) }),
    );
    const { alpha, confidence, resamples, block, seed } = used;
    await openJudged({ id, title: file.name, settings: { alpha, confidence, resamples, block, seed }, sources });
    forecastsFile.value = { ...opened, used, columns, sheets };
  } catch (error) {
    if (error instanceof Cancelled) return;
    const answer = (answered: JudgeFileOptions): void => {
      // As text, a name with a comma in it would be two.
      const listed = { var: answered.var && [answered.var].flat(), es: answered.es && [answered.es].flat() };
      readForecasts({ ...opened, options: { ...answered, ...listed } });
    };
    showError(
      new Error(`${file.name}: ${messageOf(error)}`),
      <>
        {error instanceof EngineError && error.option && <Question error={error} options={options} onAnswer={answer} />}
        {forecastInstead && (
          <button type="button" class="link" onClick={forecastInstead}>
            It holds no forecasts: make one from it instead
          </button>
        )}
      </>,
    );
  }
}

export function judgeFile(file: File, forecastInstead?: () => void): Promise<void> {
  return readForecasts({ id: newId(), file, options: {} }, forecastInstead);
}

/** Points out that a file opened as data seems to hold forecasts too. */
export function offerJudging(file: File, { columns }: Reading): void {
  if (columns.some((name) => /(^|[^a-z])var([^a-z]|$)|value.at.risk/i.test(name) || name.includes("VaR"))) {
    announce(`${file.name} seems to hold VaR forecasts.`, { label: "Judge them", run: () => judgeFile(file) });
  }
}
