import type { JSX } from "preact";
import { announce, attempt } from "./notices";

export const citation = "Storti and Wang, “Nonparametric Expected Shortfall Forecasting Incorporating Weighted Quantiles”";

/** A paragraph for a report's methods section. */
export function Methods({ text }: { text: string }): JSX.Element {
  const copy = attempt(async () => {
    if (!navigator.clipboard) throw new Error("This browser won’t let the page copy. Select the paragraph and copy it.");
    await navigator.clipboard.writeText(text);
    announce("Methods paragraph copied.");
  });
  return (
    <section class="card" aria-label="Methods">
      <div class="card-head">
        <h2>Methods</h2>
        <div class="tools">
          <button type="button" aria-label="Copy the methods paragraph" onClick={copy}>
            Copy
          </button>
        </div>
      </div>
      <p class="prose" data-testid="methods">
        {text}
      </p>
    </section>
  );
}
