// Runs the engine inside the build, for the answers that are the same on every visit.
import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";
import type { Operations } from "../src/engine/generated";

type Call = <Name extends keyof Operations>(
  operation: Name,
  request: Operations[Name]["request"],
  attachment?: Uint8Array,
) => Promise<Operations[Name]["answer"]>;

declare const tailweightCall: (...parts: [...Parameters<Call>, progress: () => void]) => ReturnType<Call>;

export async function startEngine(engine: Uint8Array<ArrayBuffer>, goRuntimePath: string): Promise<Call> {
  runInThisContext(readFileSync(goRuntimePath, "utf8"));
  const go = runInThisContext("new Go()");
  const { instance } = await WebAssembly.instantiate(engine, go.importObject);
  go.run(instance);
  return ((operation, request, attachment) => tailweightCall(operation, request, attachment, () => {})) as Call;
}
