import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { download } from "../../ui/download";
import { ExportMenu } from "../../ui/ExportMenu";
import { printWhole } from "../../ui/printing";
import { takeAnswer } from "../../ui/takeAnswer";
import type { Analysis } from "../analysis/analysis";
import { OtherRelease } from "../history/OtherRelease";
import { saveOne } from "../history/savedFile";
import { makeLink, type Shareable } from "../links/link";
import { offerLink, type Shared, SharePanel } from "../links/SharePanel";
import { changeSince } from "../state/question";
import { view } from "../state/route";
import { titleOf } from "../storage/store";
import { answerOf, whyNoAnswer } from "./answer";
import { ExportWorkbook } from "./ExportWorkbook";
import { bareTitle, fileName } from "./fileName";
import { KeepButton } from "./KeepButton";

interface Props<Shown> {
  /** Without an answer, only its question can be shared. */
  analysis: Shown;
  /** For a view that needs no forecast, this gives what it shows once the controls have settled. */
  subject?: () => Promise<Shown>;
  dailyCsv?: (latest: Shown) => string | Promise<string>;
  /** The line under the title. */
  children: ComponentChildren;
}

function isAnalysis(shown: Analysis | Shareable): shown is Analysis {
  return "updated" in shown;
}

/** An analysis' title, with the ways to take it elsewhere. */
export function AnalysisHead<Shown extends Shareable>({ analysis, subject, dailyCsv, children }: Props<Shown>): JSX.Element {
  const { kind } = analysis;
  const [shared, setShared] = useState<Shared | null>(null);
  const latest = subject ?? (() => answerOf(kind) as Promise<Shareable> as Promise<Shown>);
  const isAnswered = (): boolean => !!subject || !whyNoAnswer[kind].value;

  const share = async (): Promise<void> => {
    const analysis = await latest();
    offerLink(await makeLink(analysis), (offer) => setShared({ analysis, ...offer }));
  };
  const saveCsv = async (): Promise<void> => {
    const shown = await latest();
    const name = isAnalysis(shown) && !subject ? fileName(shown) : bareTitle(shown);
    if (dailyCsv) download(`${name} daily.csv`, await dailyCsv(shown));
  };
  const save = (): Promise<void> => takeAnswer("saved", async () => saveOne(await answerOf(kind)));
  const print = async (): Promise<void> => {
    const shownIn = view.value;
    await latest();
    await printWhole(() => view.value === shownIn && isAnswered());
  };

  const whole = isAnalysis(analysis) ? (analysis as Analysis) : undefined;
  const isShared = shared?.analysis.id === analysis.id && !changeSince(shared.analysis, analysis) && isAnswered();
  return (
    <>
      <div class="page-head">
        <div>
          <h1>{titleOf(analysis)}</h1>
          <p class="muted">{children}</p>
        </div>
        <div class="buttons">
          {whole && <KeepButton analysis={whole} />}
          <ExportMenu>
            {!subject && whole?.result && whole.kind !== "simulation" && <ExportWorkbook kind={whole.kind} />}
            {dailyCsv && (
              <button type="button" class="quiet" onClick={() => takeAnswer("exported", saveCsv)}>
                Daily CSV
              </button>
            )}
            <button type="button" class="quiet" onClick={save}>
              Save file
            </button>
            <button type="button" class="quiet" onClick={() => takeAnswer("printed", print)}>
              Print
            </button>
          </ExportMenu>
          <button type="button" class="primary" data-testid="share" onClick={() => takeAnswer("shared", share)}>
            Share
          </button>
        </div>
      </div>
      {whole && <OtherRelease analysis={whole} />}
      {isShared && <SharePanel {...shared} onSave={whole && save} />}
    </>
  );
}
