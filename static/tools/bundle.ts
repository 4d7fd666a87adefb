import { readFileSync } from "node:fs";
import { type BuildOptions, buildSync, transformSync } from "esbuild";

const target = ["chrome111", "firefox121", "safari16.4"];

/** Bundles an entry into one text, with constants filled in. It has no space at its ends, which a host might trim and so change its hash. */
export function bundle(entry: string, constants: Record<string, unknown> = {}, options: BuildOptions = {}): string {
  const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
  return buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target,
    define,
    ...options,
    write: false,
  }).outputFiles[0].text.trim();
}

export function bundleWorker(goRuntimePath: string): string {
  const goRuntime = transformSync(readFileSync(goRuntimePath, "utf8"), { minify: true, target }).code;
  return bundle("src/engine/worker.ts", {}, { banner: { js: goRuntime } });
}
