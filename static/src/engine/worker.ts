// The script of every worker. The build puts Go's wasm_exec.js in front of it.
import type { Call, Failure, Reply } from "./protocol";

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

function reply(message: Reply): void {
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
    (failure: Failure) => reply({ id, failure, memoryBytes: memory.buffer.byteLength }),
  );
}

self.onmessage = ({ data: module }: MessageEvent<WebAssembly.Module>): void => {
  const started = start(module);
  started.catch(stopped);
  self.onmessage = ({ data }: MessageEvent<Call>): void => void answer(started, data).catch(stopped);
};
self.onmessageerror = stopped;
