// The npm package's engine and threads, in Node or in a browser.
import type { Platform, Reply, Thread } from "../engine/protocol";
import { startWebWorker } from "../engine/webWorker";
import { fetchEngine } from "./fetchEngine";

// Written this way, bundlers see that the engine is an asset.
const engineAddress = new URL("./engine.wasm", import.meta.url);

/** Node's own modules are named at run time, so that a bundler for browsers doesn't look for them. */
function builtIn<Module>(name: string): Promise<Module> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ `node:${name}`.toString());
}

/** Gives a Node worker the little of a web worker's scope that the script uses. */
const webWorkerScope = `
  const { parentPort } = require("node:worker_threads");
  globalThis.self = globalThis;
  globalThis.postMessage = (message) => parentPort.postMessage(message);
  parentPort.on("message", (data) => self.onmessage({ data }));
`;

const isInNode = !!globalThis.process?.versions?.node && engineAddress.protocol === "file:";

async function startNodeThread(receive: (reply: Reply) => void): Promise<Thread> {
  const { Worker } = await builtIn<typeof import("node:worker_threads")>("worker_threads");
  platform.cores = (await builtIn<typeof import("node:os")>("os")).availableParallelism;
  // The script's own flags, such as --input-type, are not for its workers.
  return new Worker(webWorkerScope + BUILD.workerScript, { eval: true, execArgv: [] })
    .on("message", receive)
    .on("error", () => receive({ stopped: true }));
}

async function engineBytes(): Promise<BufferSource> {
  if (!isInNode) return fetchEngine(engineAddress);
  return (await builtIn<typeof import("node:fs/promises")>("fs/promises")).readFile(engineAddress);
}

let compiled: Promise<WebAssembly.Module> | undefined;

export const platform: Platform = {
  engineModule(): Promise<WebAssembly.Module> {
    compiled ??= engineBytes()
      .then((bytes) => WebAssembly.compile(bytes))
      .catch((cause: unknown) => {
        compiled = undefined;
        throw cause;
      });
    return compiled;
  },
  startThread: isInNode ? startNodeThread : startWebWorker,
  cores: () => navigator.hardwareConcurrency,
};
