// Runs inline, before the page's script and apart from it, so that it can say why that one failed.

/** WebKit under LANG=C.UTF-8 reports a language that Intl refuses, and uPlot hands it to Intl as it loads. */
function mendLanguage(): void {
  try {
    new Intl.NumberFormat(navigator.language);
  } catch {
    Object.defineProperty(navigator, "language", { value: "en-US" });
  }
}

/** A page without an origin, in a sandboxed frame or opened from disk, may not fetch its engine. The single file needn't. */
function leaveForSingleFile(): boolean {
  const singleFile = document.currentScript?.dataset.singleFile;
  if (!singleFile || self.origin !== "null") return false;
  location.replace(singleFile + location.search + location.hash);
  return true;
}

function explainBlankPage(): void {
  let cause = "";
  const note = (event: Event): void => {
    if (event instanceof ErrorEvent) cause ||= `The browser reported: ${event.message}`;
    else if (event.target instanceof HTMLScriptElement) cause ||= "Its script did not arrive whole from the host.";
  };
  addEventListener("error", note, true);
  addEventListener("DOMContentLoaded", () => {
    removeEventListener("error", note, true);
    const [app, notice, state] = ["app", "startup", "startup-state"].map((id) => document.getElementById(id) as HTMLElement);
    if (app.firstChild) return notice.remove();
    notice.className = "failed";
    state.setAttribute("role", "alert");
    state.textContent = `The calculator could not start. ${cause || "Its script is missing or cut short."}`;
    notice.querySelector("a")?.setAttribute("href", location.href);
  });
}

if (!leaveForSingleFile()) {
  explainBlankPage();
  mendLanguage();
}

export {};
