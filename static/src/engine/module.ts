import { signal } from "@preact/signals";
import { fetchAsset } from "../offline/assets";
import { moveToHostsRelease } from "../offline/register";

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

async function compile(cache: RequestCache): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === "undefined") {
    throw new Error("WebAssembly is turned off in this browser, as it is in Lockdown Mode. Allow it for this site.");
  }
  loadProgress.value = 0;
  let arrived = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output): void {
      arrived += chunk.length;
      loadProgress.value = Math.min(1, arrived / BUILD.engineBytes);
      output.enqueue(chunk);
    },
  });
  const body = (await fetchAsset(BUILD.engineFile, cache)).pipeThrough(counter);
  // A response of our own has the right type, whatever the host called the file.
  const response = new Response(body, { headers: { "content-type": "application/wasm" } });
  const module = await WebAssembly.compileStreaming(response).catch(console.warn);
  if (module && arrived === BUILD.engineBytes) return module;
  throw new Error(
    "It did not arrive whole, or WebAssembly is blocked here. If the site is being updated, try again in a minute.",
  );
}
