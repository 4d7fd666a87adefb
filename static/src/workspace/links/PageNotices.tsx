import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { blocked, isFramed, isSandboxed } from "../../ui/download";
import type { Analysis } from "../analysis/analysis";
import { storageProblem } from "../storage/store";
import { pageAddress } from "./address";
import { makeLink } from "./link";

/** A link to the analysis on screen. A sandbox may block new tabs too, so the address can also be copied. */
function OwnTab({ analysis }: { analysis: Analysis | null }): JSX.Element {
  const [link, setLink] = useState<string | null>(null);
  const [isTooLarge, setTooLarge] = useState(false);
  useEffect(() => {
    let isCurrent = true;
    setLink(null);
    (analysis ? makeLink(analysis) : Promise.resolve(pageAddress()))
      .catch(() => null)
      .then((made) => {
        if (!isCurrent) return;
        setTooLarge(!made);
        setLink(made ?? pageAddress());
      });
    return () => {
      isCurrent = false;
    };
  }, [analysis?.settings, analysis?.sources]);
  return (
    <div class="own-tab">
      <a href={link ?? undefined} target="_blank" rel="noopener" data-testid="own-tab">
        Open {analysis && !isTooLarge ? "this analysis" : "Tailweight"} in its own tab
      </a>
      {isTooLarge && <span>and give it your file again: the data is too large for a link.</span>}
      {isSandboxed && (
        <input
          type="text"
          readOnly
          aria-label="If no tab opens, copy this address into a new one"
          title="If no tab opens, copy this address into a new one"
          value={link ?? ""}
          onFocus={(event) => event.currentTarget.select()}
        />
      )}
    </div>
  );
}

const advice = {
  download: "If no file was saved, this site’s frame blocks downloads.",
  print: "This site’s frame blocks printing.",
};

/** Says what the browser or a course site's frame keeps the page from doing, and the way round it. */
export function PageNotices({ analysis }: { analysis: Analysis | null }): JSX.Element {
  const problem = storageProblem.value;
  return (
    <div role="status">
      {(problem || blocked.value) && (
        <div class="notice warning page-notice">
          <div>
            {problem && (
              <p data-testid="not-saving">
                <strong>Not saving:</strong>{" "}
                {isSandboxed && self.origin === "null" ? "this site’s frame allows no storage" : problem}. The calculator still
                works; use {isSandboxed ? "Share" : "Save file or Share"} to keep a result.
              </p>
            )}
            {blocked.value && <p data-testid="blocked">{advice[blocked.value]}</p>}
            {isFramed && <OwnTab analysis={analysis} />}
          </div>
          {!problem && (
            <button type="button" class="icon" aria-label="Dismiss" onClick={() => (blocked.value = null)}>
              ×
            </button>
          )}
        </div>
      )}
    </div>
  );
}
