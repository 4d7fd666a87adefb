import { announce } from "../ui/notices";
import { isSingleFile } from "./assets";

/** Sets up offline use. Call it once the engine has loaded: this page then needs no more of its release's files. */
export async function keepOffline(): Promise<void> {
  if (isSingleFile || !("serviceWorker" in navigator)) return;
  const registration = await navigator.serviceWorker.register("sw.js");
  const takeOver = (): void => {
    if (!registration.waiting || !navigator.serviceWorker.controller) return;
    registration.waiting.postMessage("take over");
    announce("A new release of Tailweight is ready.", { label: "Reload", run: () => location.reload() });
  };
  const watch = (): void => registration.installing?.addEventListener("statechange", takeOver);
  registration.addEventListener("updatefound", watch);
  watch();
  takeOver();
}
