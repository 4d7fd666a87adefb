import { signal } from "@preact/signals";
import { fetchAsset } from "../offline/assets";

/** The share of the engine that has arrived, or null when it isn't loading. */
export const loadProgress = signal<number | null>(null);

let compiled: Promise<WebAssembly.Module> | undefined;

/** The engine, compiled once for all the workers. A failed load is tried again at the next call. */
export function engineModule(): Promise<WebAssembly.Module> {
  compiled ??= compile()
    .catch((cause: unknown) => {
      compiled = undefined;
      throw new Error(
        "The calculator could not be loaded. Check your connection and that WebAssembly is allowed, then try again.",
        { cause },
      );
    })
    .finally(() => {
      loadProgress.value = null;
    });
  return compiled;
}

async function compile(): Promise<WebAssembly.Module> {
  loadProgress.value = 0;
  let arrived = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output): void {
      arrived += chunk.length;
      loadProgress.value = Math.min(1, arrived / BUILD.engineBytes);
      output.enqueue(chunk);
    },
  });
  const body = (await fetchAsset(BUILD.engineFile)).pipeThrough(counter);
  // A response of our own has the right type, whatever the host called the file.
  return WebAssembly.compileStreaming(new Response(body, { headers: { "content-type": "application/wasm" } }));
}
