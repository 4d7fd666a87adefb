import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { download, printPage } from "../../ui/download";
import { attempt } from "../../ui/notices";
import type { Analysis, AnalysisRequest, Backtest, Forecast, Judged } from "../analysis/analysis";
import { OtherRelease } from "../history/OtherRelease";
import { saveOne } from "../history/savedFile";
import type { Shareable } from "../links/link";
import { makeLink } from "../links/link";
import { type Shared, SharePanel } from "../links/SharePanel";
import { changeSince } from "../state/question";
import { titleOf } from "../storage/store";
import { ExportWorkbook } from "./ExportWorkbook";
import { KeepButton } from "./KeepButton";

interface Props {
  /** Without an answer, only its question can be shared. */
  analysis: Analysis | Shareable;
  /** What the controls ask now, if the analysis can fall behind them. */
  asked?: AnalysisRequest;
  dailyCsv?: () => string | Promise<string>;
  workbook?: Forecast | Backtest | Judged;
  /** The line under the title. */
  children: ComponentChildren;
}

/** An analysis' title, with the ways to take it elsewhere. */
export function AnalysisHead({ analysis, asked, dailyCsv, workbook, children }: Props): JSX.Element {
  const [shared, setShared] = useState<Shared | null>(null);
  // Only a phone folds the exports away.
  const [isUnfolded, setUnfolded] = useState(false);
  const title = titleOf(analysis);
  const share = attempt(async () => {
    const link = await makeLink(analysis);
    setShared({ analysis, link, copied: false });
    // Where the browser refuses to copy, the panel already says what to do.
    navigator.clipboard?.writeText(link).then(
      () => setShared({ analysis, link, copied: true }),
      () => undefined,
    );
  });
  const isCurrent = shared?.analysis.id === analysis.id && !changeSince(shared.analysis, analysis);
  const save = "updated" in analysis ? () => saveOne(analysis) : undefined;
  return (
    <>
      <div class="page-head">
        <div>
          <h1>{title}</h1>
          <p class="muted">{children}</p>
        </div>
        <div class="buttons">
          {"updated" in analysis && <KeepButton analysis={analysis} asked={asked} />}
          <button type="button" class="quiet unfold" aria-expanded={isUnfolded} onClick={() => setUnfolded(!isUnfolded)}>
            Export
          </button>
          <div class="exports">
            {workbook?.result && <ExportWorkbook analysis={workbook} />}
            {dailyCsv && (
              <button type="button" class="quiet" onClick={attempt(async () => download(`${title} daily.csv`, await dailyCsv()))}>
                Daily CSV
              </button>
            )}
            <button type="button" class="quiet" disabled={!save} onClick={save}>
              Save file
            </button>
            <button type="button" class="quiet" onClick={printPage}>
              Print
            </button>
          </div>
          <button type="button" class="primary" data-testid="share" onClick={share}>
            Share
          </button>
        </div>
      </div>
      {"updated" in analysis && <OtherRelease analysis={analysis} />}
      {isCurrent && <SharePanel {...shared} isOutdated={!!asked && !!changeSince(analysis, asked)} onSave={save} />}
    </>
  );
}
