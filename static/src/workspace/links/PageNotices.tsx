import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { blocked, isFramed, isSandboxed } from "../../ui/download";
import { Dismiss } from "../../ui/Messages";
import type { Analysis } from "../analysis/analysis";
import { storageProblem } from "../storage/store";
import { pageAddress } from "./address";
import { makeLink } from "./link";

/** A link to the analysis on screen. A sandbox may block new tabs too, so the address can also be copied. */
function OwnTab({ analysis }: { analysis: Analysis | null }): JSX.Element {
  const [link, setLink] = useState<string | null>(null);
  const [isTooLarge, setTooLarge] = useState(false);
  useEffect(() => {
    const making = new AbortController();
    const show = (made?: string): void => {
      if (making.signal.aborted) return;
      setTooLarge(!made);
      setLink(made ?? pageAddress());
    };
    setLink(null);
    if (analysis) makeLink(analysis, making.signal).then(show, () => show());
    else show(pageAddress());
    return () => making.abort();
  }, [analysis?.settings, analysis?.sources]);
  return (
    <div class="own-tab">
      <a href={link ?? undefined} target="_blank" rel="noopener" data-testid="own-tab">
        Open {analysis && !isTooLarge ? "this analysis" : "Tailweight"} in its own tab
      </a>
      {isTooLarge && <span>and give it your file again: the data is too large for a link.</span>}
      {isSandboxed && (
        <label>
          If none opens, copy
          <input type="text" readOnly value={link ?? ""} onFocus={(event) => event.currentTarget.select()} />
        </label>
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
  const notice = useRef<HTMLDivElement>(null);
  // The button that was pressed may be far down the page.
  useEffect(() => {
    if (blocked.value) notice.current?.scrollIntoView({ block: "nearest" });
  }, [blocked.value]);
  return (
    <div role="status" ref={notice}>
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
          {!problem && <Dismiss onClick={() => (blocked.value = null)} />}
        </div>
      )}
    </div>
  );
}
