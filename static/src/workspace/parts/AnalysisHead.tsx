import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { download } from "../../ui/download";
import { announce, attempt } from "../../ui/notices";
import { OtherRelease } from "../history/OtherRelease";
import { saveOne } from "../history/savedFile";
import { makeLink } from "../links/link";
import { type Shared, SharePanel } from "../links/SharePanel";
import { isWorking } from "../state/fitting";
import { changeSince } from "../state/question";
import { titleOf } from "../storage/store";
import { ExportWorkbook } from "./ExportWorkbook";
import { type Exportable, fileName, isBehind, printWithTabs, useLatestAnswer } from "./exporting";
import { KeepButton } from "./KeepButton";

interface Props extends Exportable {
  /** The line under the title. */
  children: ComponentChildren;
}

/** An analysis' title, with the ways to take it elsewhere. */
export function AnalysisHead({ children, ...shown }: Props): JSX.Element {
  const { analysis, asked, dailyCsv, workbook } = shown;
  const { settled, answered } = useLatestAnswer(shown);
  const [shared, setShared] = useState<Shared | null>(null);
  // Only a phone folds the exports away.
  const [isUnfolded, setUnfolded] = useState(false);
  const title = titleOf(analysis);
  const share = attempt(async () => {
    const { analysis } = await settled();
    const link = await makeLink(analysis);
    setShared({ analysis, link, copied: false });
    // Where the browser refuses to copy, the panel already says what to do.
    navigator.clipboard?.writeText(link).then(
      () => setShared({ analysis, link, copied: true }),
      () => undefined,
    );
  });
  const isCurrent = shared?.analysis.id === analysis.id && !changeSince(shared.analysis, analysis);
  const exporting = (write: (latest: Exportable) => unknown): (() => void) =>
    attempt(async () => {
      const latest = await answered();
      if (latest) await write(latest);
    });
  const saveCsv = exporting(
    async (latest) => latest.dailyCsv && download(`${fileName(latest)} daily.csv`, await latest.dailyCsv()),
  );
  const save = exporting(({ analysis }) =>
    "updated" in analysis ? saveOne(analysis) : announce("Nothing was saved, because these settings have no forecast."),
  );
  const onSave = "updated" in analysis ? () => saveOne(analysis) : undefined;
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
            {workbook?.result && <ExportWorkbook answered={answered} />}
            {dailyCsv && (
              <button type="button" class="quiet" onClick={saveCsv}>
                Daily CSV
              </button>
            )}
            <button type="button" class="quiet" disabled={!onSave && !isWorking.value} onClick={save}>
              Save file
            </button>
            <button type="button" class="quiet" onClick={exporting(printWithTabs)}>
              Print
            </button>
          </div>
          <button type="button" class="primary" data-testid="share" onClick={share}>
            Share
          </button>
        </div>
      </div>
      {"updated" in analysis && <OtherRelease analysis={analysis} />}
      {isCurrent && <SharePanel {...shared} isOutdated={isBehind(shown)} onSave={onSave} />}
    </>
  );
}
