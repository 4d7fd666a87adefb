// What all the exports in a page's head share.
import { useRef } from "preact/hooks";
import { printPage } from "../../ui/download";
import { finishTyping } from "../../ui/Fields";
import { level } from "../../ui/format";
import { announce } from "../../ui/notices";
import { printing } from "../../ui/Tabs";
import type { Analysis, AnalysisRequest, Backtest, Forecast, Judged } from "../analysis/analysis";
import type { Shareable } from "../links/link";
import { isOutdated, whenAnswered } from "../state/forecast";
import { changeSince } from "../state/question";
import { titleOf } from "../storage/store";

export interface Exportable {
  /** Without an answer, only its question can be shared. */
  analysis: Analysis | Shareable;
  /** What the controls ask now, if the analysis can fall behind them. */
  asked?: AnalysisRequest;
  dailyCsv?: () => string | Promise<string>;
  workbook?: Forecast | Backtest | Judged;
}

export function isBehind({ analysis, asked }: Exportable): boolean {
  return !!asked && !!changeSince(analysis, asked);
}

/** A new answer is given this many milliseconds in which to be drawn. */
const timeToDraw = 50;

interface Waits {
  /** Gives what is on screen once the controls have been answered or refused. */
  settled: () => Promise<Exportable>;
  /** The same, but it says so if that is not the answer to the controls. Of a forecast it then gives nothing. */
  answered: () => Promise<Exportable | undefined>;
}

/** A typed setting may count only at the very click that exports, so an export has to wait for its answer. */
export function useLatestAnswer(shown: Exportable): Waits {
  const latest = useRef(shown);
  latest.current = shown;
  const wait = async (): Promise<string | undefined> => {
    finishTyping();
    if (shown.analysis.kind !== "forecast" || !isOutdated.value) return;
    return new Promise((resolve) => whenAnswered((whyNot) => setTimeout(resolve, timeToDraw, whyNot)));
  };
  const answered = async (): Promise<Exportable | undefined> => {
    const whyNot = await wait();
    // A description of the data needs no forecast.
    if (whyNot && shown.asked) return void announce(`Nothing was exported, because ${whyNot}.`);
    if (isBehind(latest.current))
      announce("This is the run on screen, from before your last change. Run it again for the new settings.");
    else if (document.querySelector("input[aria-invalid=true]"))
      announce("This export leaves out the setting that is marked “Not used”.");
    return latest.current;
  };
  return { settled: () => wait().then(() => latest.current), answered };
}

/** The tabs follow the answer with fits of their own, so printing gives them up to four seconds. */
export async function printWithTabs(): Promise<void> {
  printing.value = true;
  for (let waited = 0; waited < 4000; waited += timeToDraw) {
    await new Promise((resolve) => setTimeout(resolve, timeToDraw));
    if (!document.querySelector(":is(.pending, .opinion)[aria-busy=true]")) break;
  }
  printing.value = false;
  printPage();
}

/** Names a download, without its extension, so that exports with other settings can be told apart. */
export function fileName({ analysis, workbook }: Exportable): string {
  const title = titleOf(analysis).replace(/\.(csv|tsv|txt|xlsx?|json)\b/gi, "");
  if (!workbook?.result) return title;
  const confidence = level(1 - workbook.result.alpha).replace("%", "");
  if (workbook.kind !== "forecast") return `${title} backtest ${confidence}`;
  const { horizon = 1 } = workbook.settings;
  return `${title} ${workbook.result.models[0].name} ${confidence}${horizon > 1 ? ` horizon ${horizon}` : ""}`;
}
