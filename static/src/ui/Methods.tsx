import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import { copy } from "./clipboard";
import { download } from "./download";
import { ExportButton } from "./ExportButton";
import { bibtex, citedByName, referenceText, worksCitedIn } from "./references";
import { Subject } from "./subject";

export const citation = citedByName("stortiWang");

/** A paragraph for a report's methods section, and its references. It ends with the warnings about the data that it does not have yet. */
export function Methods({ text: methods }: { text: string }): JSX.Element {
  const text = [methods, ...useContext(Subject).doubts.filter((doubt) => !methods.includes(doubt))].join(" ");
  const works = worksCitedIn(methods);
  const references = works.map(referenceText);
  const copyText = (): Promise<void> =>
    copy("paragraph", { "text/plain": [text, ...references].join("\n\n") }, "Select the paragraph and copy it yourself.");
  return (
    <section class="card" aria-label="Methods">
      <div class="card-head">
        <h2>Methods</h2>
        <div class="tools">
          <ExportButton label="Copy the methods paragraph" onClick={copyText}>
            Copy
          </ExportButton>
          {works.length > 0 && (
            <ExportButton onClick={() => download("references.bib", works.map(bibtex).join("\n"))}>BibTeX</ExportButton>
          )}
        </div>
      </div>
      <p class="prose" data-testid="methods">
        {text}
      </p>
      {works.length > 0 && (
        <ul class="footnotes" aria-label="References">
          {references.map((reference) => (
            <li key={reference}>{reference}</li>
          ))}
        </ul>
      )}
    </section>
  );
}
