import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import { copy } from "./clipboard";
import { ExportButton } from "./ExportButton";
import { Subject } from "./subject";

export const citation = "Storti and Wang, “Nonparametric Expected Shortfall Forecasting Incorporating Weighted Quantiles”";

/** A paragraph for a report's methods section. It ends with the warnings about the data that it does not have yet. */
export function Methods({ text: methods }: { text: string }): JSX.Element {
  const text = [methods, ...useContext(Subject).doubts.filter((doubt) => !methods.includes(doubt))].join(" ");
  const copyText = (): Promise<void> => copy("paragraph", { "text/plain": text }, "Select the paragraph and copy it yourself.");
  return (
    <section class="card" aria-label="Methods">
      <div class="card-head">
        <h2>Methods</h2>
        <div class="tools">
          <ExportButton label="Copy the methods paragraph" onClick={copyText}>
            Copy
          </ExportButton>
        </div>
      </div>
      <p class="prose" data-testid="methods">
        {text}
      </p>
    </section>
  );
}
