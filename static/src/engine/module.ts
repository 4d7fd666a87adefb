import { signal } from "@preact/signals";
import { fetchAsset } from "../offline/assets";
import { moveToHostsRelease } from "../offline/register";
import { compileEngine } from "./download";

/** The share of the engine that has arrived, or null when it isn't loading. */
export const loadProgress = signal<number | null>(null);

let compiled: Promise<WebAssembly.Module> | undefined;

/** The engine, compiled once for all the workers. A failed load is tried again at the next call. */
export function engineModule(): Promise<WebAssembly.Module> {
  compiled ??= compile("default")
    // The browser's cache may have kept a copy from a half-finished upload.
    .catch(() => compile("reload"))
    .catch((cause: unknown) => {
      compiled = undefined;
      moveToHostsRelease().catch(console.warn);
      throw cause;
    })
    .finally(() => {
      loadProgress.value = null;
    });
  return compiled;
}

function showProgress(share: number): void {
  loadProgress.value = share;
}

async function compile(cache: RequestCache): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === "undefined") {
    throw new Error("WebAssembly is turned off in this browser, as it is in Lockdown Mode. Allow it for this site.");
  }
  showProgress(0);
  return compileEngine(await fetchAsset(BUILD.engineFile, cache), BUILD.engineBytes, showProgress);
}
