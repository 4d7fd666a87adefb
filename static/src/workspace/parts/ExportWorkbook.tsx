import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { EngineWorker } from "../../engine/client";
import type { BacktestResult } from "../../engine/types";
import { download } from "../../ui/download";
import { attempt } from "../../ui/notices";
import type { Backtest, Forecast, Judged } from "../analysis/analysis";
import { requestFor } from "../state/fitting";
import { type Exportable, fileName } from "./exporting";

const xlsxType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** A backtest can be large, so only what its workbook shows crosses to the worker. */
function forecastsOf(result: BacktestResult): object {
  const series = result.series.map((one) => ({
    ...one,
    models: one.models.map((model) => ({ name: model.name, var: model.var, es: model.es, flags: model.flags })),
  }));
  return { ...result, series };
}

/** Gives the file in base64. */
function workbookOf(analysis: Forecast | Backtest | Judged, worker: EngineWorker): Promise<string> {
  if (analysis.kind !== "forecast") return worker.call("backtestWorkbook", analysis.result && forecastsOf(analysis.result));
  const { paths: _, truth: __, ...result } = analysis.result;
  const { inputs, options } = requestFor(analysis);
  return worker.call("fitWorkbook", { inputs, options, result });
}

/** Downloads a finished analysis as a spreadsheet with formulas. */
export function ExportWorkbook({ answered }: { answered: () => Promise<Exportable | undefined> }): JSX.Element {
  const [isBusy, setBusy] = useState(false);
  const save = attempt(async () => {
    if (isBusy) return;
    // A worker of its own holds up no other work, and gives its memory back.
    const worker = new EngineWorker();
    setBusy(true);
    try {
      const latest = await answered();
      if (!latest?.workbook) return;
      const bytes = Uint8Array.from(atob(await workbookOf(latest.workbook, worker)), (letter) => letter.charCodeAt(0));
      download(`${fileName(latest)}.xlsx`, new Blob([bytes], { type: xlsxType }));
    } finally {
      worker.stop();
      setBusy(false);
    }
  });
  return (
    <button type="button" class="quiet" aria-busy={isBusy} title="An Excel file with formulas that you can follow" onClick={save}>
      {isBusy ? "Exporting…" : "Export workbook"}
    </button>
  );
}
