import { readFileSync } from "node:fs";
import { type BuildOptions, buildSync } from "esbuild";

/** Bundles an entry into one text, with constants filled in. */
export function bundle(entry: string, constants: Record<string, unknown> = {}, options: BuildOptions = {}): string {
  const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
  const target = ["chrome111", "firefox121", "safari16.4"];
  return buildSync({ entryPoints: [entry], bundle: true, minify: true, target, define, ...options, write: false }).outputFiles[0]
    .text;
}

export function bundleWorker(goRuntimePath: string): string {
  return bundle("src/engine/worker.ts", {}, { banner: { js: readFileSync(goRuntimePath, "utf8") } });
}
