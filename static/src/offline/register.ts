import { isSingleFile } from "./assets";

/** Missing on hosts without HTTPS. In a sandboxed frame, or with cookies blocked, merely asking throws. */
function serviceWorkers(): ServiceWorkerContainer | undefined {
  try {
    return isSingleFile ? undefined : navigator.serviceWorker;
  } catch {
    return undefined;
  }
}

/** Lets each newer release take over as soon as all of it has been fetched and checked. */
function followReleases(registration: ServiceWorkerRegistration): void {
  const takeOver = (): void => registration.waiting?.postMessage("take over");
  const watch = (): void => registration.installing?.addEventListener("statechange", takeOver);
  registration.addEventListener("updatefound", watch);
  watch();
  takeOver();
}

/** Sets up offline use. Call it once the engine has loaded: this page then needs no more of its release's files. */
export async function keepOffline(onNewRelease: () => void): Promise<void> {
  const container = serviceWorkers();
  if (!container) return;
  let isControlled = container.controller !== null;
  container.oncontrollerchange = (): void => {
    if (isControlled) onNewRelease();
    isControlled = true;
  };
  followReleases(await container.register("sw.js"));
}

/** For a cached page whose engine is gone from the host too: reloads as the host's release, if that is another one. */
export async function moveToHostsRelease(): Promise<void> {
  const container = serviceWorkers();
  const registration = container?.controller && (await container.getRegistration());
  if (!registration) return;
  container.oncontrollerchange = (): void => location.reload();
  followReleases(registration);
  await registration.update();
}
