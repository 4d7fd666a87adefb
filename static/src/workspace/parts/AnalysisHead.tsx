import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Analysis } from "../analysis";
import { saveToFile } from "../history/savedFile";
import { titleOf, titles } from "../history/store";
import { download } from "../report/download";
import { count } from "../ui/format";
import { attempt } from "../ui/notices";
import { makeLink } from "./link";

/** Chat programs start to cut or refuse addresses at about this length. */
const safeLinkLength = 2000;

interface Shared {
  analysis: Analysis;
  link: string;
  copied: boolean;
}

function save(analysis: Analysis): void {
  saveToFile(titleOf(analysis), [{ analysis, title: titles.value.get(analysis.id), blocks: new Map() }]);
}

function SharePanel({ analysis, link, copied }: Shared): JSX.Element {
  const hasData = analysis.sources.some((source) => !source.sample);
  const isLocal = location.protocol === "file:";
  const isLong = link.length > safeLinkLength;
  return (
    <div class="card share" role="status">
      <label for="share-link">{copied ? "Link copied" : "Copy this link"}</label>
      <input
        id="share-link"
        data-testid="share-link"
        type="text"
        readOnly
        value={link}
        onFocus={(event) => event.currentTarget.select()}
      />
      <p>
        {hasData
          ? "The link contains the data itself, so whoever has it can read the series."
          : "The link contains all that is needed to get the same numbers."}
        {isLong &&
          ` At ${count(link.length)} characters it is too long for many mail and chat programs; send the saved file if it doesn’t get through.`}
        {isLocal &&
          " This address points into your own computer, so it won’t open for others. Send tailweight.html with the saved file, which they drop on the page."}
      </p>
      {(isLong || isLocal) && (
        <button type="button" onClick={() => save(analysis)}>
          Save the file to send
        </button>
      )}
    </div>
  );
}

interface Props {
  analysis: Analysis;
  dailyCsv?: () => string;
  /** The line under the title. */
  children: ComponentChildren;
}

/** An analysis' title, with the ways to take it elsewhere. */
export function AnalysisHead({ analysis, dailyCsv, children }: Props): JSX.Element {
  const [shared, setShared] = useState<Shared | null>(null);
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
  const isCurrent = shared?.analysis.id === analysis.id && shared.analysis.settings === analysis.settings;
  return (
    <>
      <div class="page-head">
        <div>
          <h1>{title}</h1>
          <p class="muted">{children}</p>
        </div>
        <div class="buttons">
          {dailyCsv && (
            <button type="button" onClick={() => download(`${title} daily.csv`, dailyCsv())}>
              Daily CSV
            </button>
          )}
          <button type="button" onClick={() => save(analysis)}>
            Save file
          </button>
          <button type="button" onClick={() => print()}>
            Print
          </button>
          <button type="button" class="primary" data-testid="share" onClick={share}>
            Share
          </button>
        </div>
      </div>
      {isCurrent && <SharePanel {...shared} />}
    </>
  );
}
