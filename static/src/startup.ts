// Runs inline, before the page's script and apart from it.
// So it can start the engine's download at once, and say why that script failed.

import { takeHeadStart } from "./engine/headStart";

const { singleFile, engine, engineBytes } = document.currentScript?.dataset ?? {};

/** A page without an origin, in a sandboxed frame or opened from disk, may not fetch its engine. The single file needn't. */
function leaveForSingleFile(): boolean {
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
  if (engine) globalThis.headStart = takeHeadStart({ address: new URL(engine, location.href).href, bytes: Number(engineBytes) });
}
