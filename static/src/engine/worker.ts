// The script of every worker. The build puts Go's wasm_exec.js in front of it.
import { compileEngine } from "./download";
import type { Call, EngineFile, Failure, Loading, Reply } from "./protocol";

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}
declare function tailweightCall(
  operation: string,
  request: unknown,
  attachment: Uint8Array | undefined,
  progress: (done: number, total: number) => void,
): Promise<unknown>;

function reply(message: Reply | Loading): void {
  postMessage(message);
}

function stopped(): void {
  reply({ stopped: true });
}

async function start(module: WebAssembly.Module): Promise<WebAssembly.Memory> {
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  go.run(instance).then(stopped, stopped);
  return instance.exports.mem as WebAssembly.Memory;
}

async function answer(started: Promise<WebAssembly.Memory>, { id, operation, request, attachment }: Call): Promise<void> {
  const memory = await started;
  await tailweightCall(operation, request, attachment, (done, total) => reply({ id, progress: done / total })).then(
    (answer) => reply({ id, answer, memoryBytes: memory.buffer.byteLength }),
    (failure: Failure) => reply({ id, failure }),
  );
}

async function load({ address, bytes }: EngineFile): Promise<WebAssembly.Module> {
  // On a slow connection, the page's own script comes first.
  const response = await fetch(address, { priority: "low" });
  const module = await compileEngine(response, bytes, (share) => reply({ share }));
  reply({ module });
  return module;
}

self.onmessage = ({ data: first }: MessageEvent<WebAssembly.Module | EngineFile>): void => {
  const started = "address" in first ? load(first).then(start) : start(first);
  started.catch(stopped);
  self.onmessage = ({ data }: MessageEvent<Call | WebAssembly.Module>): void => {
    // The worker that fetched the engine is handed it as any other is.
    if ("operation" in data) answer(started, data).catch(stopped);
  };
};
self.onmessageerror = stopped;
