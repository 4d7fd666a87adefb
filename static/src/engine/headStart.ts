// The start-up script starts the first two workers, and one of them fetches the engine.
// So the engine is ready about when the page's own script is, and its bytes never pass through the main thread.
import type { EngineFile, Loading } from "./protocol";
import { newWorker } from "./webWorker";

export interface HeadStart {
  /** The workers that nobody uses yet. */
  workers: Worker[];
  /** If it fails, the page tries again by itself, and then says why. */
  engine?: Promise<WebAssembly.Module>;
  onProgress?: (share: number) => void;
}

declare global {
  var headStart: HeadStart | undefined;
}

/** The build puts it into the HTML, where both of the page's scripts find it. */
export function workerScript(): string {
  return document.getElementById("worker-script")?.textContent ?? "";
}

export function takeHeadStart(file: EngineFile): HeadStart {
  const [loader, other] = [newWorker(workerScript()), newWorker(workerScript())];
  const start: HeadStart = { workers: [loader, other] };
  start.engine = new Promise((resolve, reject) => {
    const giveUp = (event: Event): void => {
      event.preventDefault();
      for (const worker of start.workers.splice(0)) worker.terminate();
      reject(new Error("a worker could not load the engine"));
    };
    loader.onerror = other.onerror = loader.onmessageerror = giveUp;
    loader.onmessage = (event: MessageEvent<Loading>): void => {
      const { data } = event;
      if ("share" in data) start.onProgress?.(data.share);
      else if ("module" in data) resolve(data.module);
      else giveUp(event);
    };
  });
  // It may fail before the page's script is there to handle that.
  start.engine.catch(() => {});
  loader.postMessage(file);
  return start;
}
