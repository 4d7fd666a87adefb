import type { JSX } from "preact";
import { fetchAsset, isSingleFile } from "../offline/assets";

/** tailweight.html carries the manual inside it, and shows it in the calculator's place if its address asks for that. */
export const isManualWanted = isSingleFile && new URLSearchParams(location.search).has("manual");

export async function showManual(): Promise<void> {
  const text = await (await fetchAsset("manual.html")).text();
  document.documentElement.replaceWith(new DOMParser().parseFromString(text, "text/html").documentElement);
  // The section that the address names is there only now.
  if (location.hash) location.replace(location.hash);
}

export function ManualLink({ section }: { section: string }): JSX.Element {
  const address = isSingleFile ? `${location.search ? `${location.search}&` : "?"}manual` : "manual.html";
  return (
    <a class="manual" aria-label="Manual" data-testid="manual" href={`${address}#${section}`} target="_blank" rel="noopener">
      <span>Manual</span>
    </a>
  );
}
