// Runs inline, before the page's script and apart from it.
// So it can start the engine's download at once, and say why that script failed.

import { takeHeadStart } from "./engine/headStart";

declare global {
  var beginPage: (() => void) | undefined;
}

const { singleFile, engine, engineBytes } = document.currentScript?.dataset ?? {};

/** A page without an origin, in a sandboxed frame or opened from disk, may not fetch its engine. The single file needn't. */
function leaveForSingleFile(): boolean {
  if (!singleFile || self.origin !== "null") return false;
  location.replace(singleFile + location.search + location.hash);
  return true;
}

function beginOrExplain(): void {
  let cause = "";
  const note = (event: Event): void => {
    if (event instanceof ErrorEvent) cause ||= `The browser reported: ${event.message}`;
    else if (event.target instanceof HTMLScriptElement) cause ||= "Its script did not arrive whole from the host.";
  };
  const conclude = (): void => {
    removeEventListener("error", note, true);
    const [app, notice, state] = ["app", "startup", "startup-state"].map((id) => document.getElementById(id) as HTMLElement);
    if (app.firstChild) {
      notice.remove();
      return;
    }
    notice.className = "failed";
    state.setAttribute("role", "alert");
    state.textContent = `The calculator could not start. ${cause || "Its script is missing or cut short."}`;
    notice.querySelector("a")?.setAttribute("href", location.href);
  };
  addEventListener("error", note, true);
  addEventListener("DOMContentLoaded", () => {
    // The page begins in a task of its own, because one long task would freeze a slow computer.
    setTimeout(() => globalThis.beginPage?.());
    setTimeout(conclude);
  });
}

if (!leaveForSingleFile()) {
  beginOrExplain();
  if (engine) globalThis.headStart = takeHeadStart({ address: new URL(engine, location.href).href, bytes: Number(engineBytes) });
}
