import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Engine } from "../../engine/client";
import { schedule } from "../../engine/scheduler";
import type { BacktestResult, WorkbookFile } from "../../engine/types";
import { download } from "../../ui/download";
import { sentence } from "../../ui/notices";
import { takeAnswer } from "../../ui/takeAnswer";
import { Task } from "../../ui/task";
import { type Backtest, type Forecast, type Judged, leftOutWarning, listWarnings } from "../analysis/analysis";
import { forecastsTable } from "../intake/forecasts";
import { requestFor } from "../state/fitting";
import { answerOf } from "./answer";
import { fileName } from "./fileName";

const xlsxType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** A backtest can be large, so only what its workbook shows crosses to the worker. */
function forecastsOf(result: BacktestResult): object {
  const series = result.series.map((one) => ({
    ...one,
    models: one.models.map((model) => ({ name: model.name, var: model.var, es: model.es, flags: model.flags })),
  }));
  return { ...result, series };
}

/** Fits the answer's model again, with those chosen in Compare after it. */
async function withCompared(analysis: Forecast, compared: string[], warnings: string[], worker: Engine): Promise<WorkbookFile> {
  const { inputs, options } = requestFor(analysis, { models: [...analysis.settings.models, ...compared] });
  const result = await worker.call("fit", { inputs, options });
  const [shown, again] = [analysis.result.models[0], result.models[0]];
  const isSame = (id: "var" | "es"): boolean => Math.abs(again[id] - shown[id]) <= 1e-9 * Math.abs(shown[id]);
  if (again.name !== shown.name || !isSame("var") || !isSame("es")) throw new Error("Fitting them together changes the answer.");
  return worker.call("fitWorkbook", { inputs, options, result, warnings });
}

async function workbookOf(analysis: Forecast | Backtest | Judged, worker: Engine): Promise<WorkbookFile> {
  // The result has the warnings about its data. That of judged forecasts has not always had them.
  const judged = forecastsTable.value?.opened;
  const returnsFile = (judged?.id === analysis.id && judged.returns) || [];
  const warnings =
    analysis.kind === "judge"
      ? analysis.sources.concat(returnsFile).flatMap(({ reading }) => reading.warnings)
      : [leftOutWarning(analysis), ...listWarnings(analysis.settings)];
  if (analysis.kind !== "forecast")
    return worker.call("backtestWorkbook", { result: analysis.result && forecastsOf(analysis.result), warnings });
  const { paths: _, truth: __, ...result } = analysis.result;
  const { models, compare = [] } = analysis.settings;
  const compared = compare.filter((name) => name !== result.models[0].name && !models.includes(name));
  try {
    if (compared.length > 0) return await withCompared(analysis, compared, warnings, worker);
  } catch (error) {
    warnings.push(`This workbook holds the answer’s model alone, without those chosen in Compare. ${sentence(error)}`);
  }
  const { inputs, options } = requestFor(analysis);
  return worker.call("fitWorkbook", { inputs, options, result, warnings });
}

/** Downloads a finished analysis as a spreadsheet with formulas. */
export function ExportWorkbook({ kind }: { kind: "forecast" | "backtest" | "judge" }): JSX.Element {
  const task = useMemo(() => new Task("exporting"), []);
  const save = async (): Promise<void> => {
    const analysis = await answerOf(kind);
    const { bytes } = await task.run("Exporting the workbook", ({ signal }) =>
      schedule("long", (worker: Engine) => workbookOf(analysis, worker), { signal }),
    );
    download(`${fileName(analysis)}.xlsx`, new Blob([bytes], { type: xlsxType }));
  };
  return (
    <button
      type="button"
      class="quiet"
      aria-busy={task.isRunning}
      title="An Excel file with formulas that you can follow"
      onClick={() => takeAnswer("exported", save)}
    >
      Export workbook
    </button>
  );
}
