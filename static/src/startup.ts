// Runs inline, before the page's script and apart from it.
// So it can say why that script failed. The page starts without it too, as a host may block or remove it.

const { singleFile } = document.currentScript?.dataset ?? {};

/** A page without an origin, in a sandboxed frame or opened from disk, may not fetch its engine. The single file needn't. */
function leaveForSingleFile(): boolean {
  if (!singleFile || self.origin !== "null") return false;
  location.replace(singleFile + location.search + location.hash);
  return true;
}

function explainFailure(): void {
  let cause = "";
  const note = (event: Event): void => {
    if (event instanceof ErrorEvent) cause ||= `The browser reported: ${event.message}`;
    else if (event.target instanceof HTMLScriptElement) cause ||= "Its script did not arrive whole from the host.";
  };
  const conclude = (): void => {
    removeEventListener("error", note, true);
    const [notice, state] = ["startup", "startup-state"].map((id) => document.getElementById(id));
    // A page that has started has taken them away.
    if (!notice || !state) return;
    notice.className = "failed";
    state.setAttribute("role", "alert");
    state.textContent = `The calculator could not start. ${cause || "Its script is missing or cut short."}`;
    notice.querySelector("a")?.setAttribute("href", location.href);
  };
  addEventListener("error", note, true);
  // By then the page's script has asked for its first drawing, which therefore comes before this.
  addEventListener("DOMContentLoaded", () => setTimeout(conclude));
}

if (!leaveForSingleFile()) explainFailure();

export {};
