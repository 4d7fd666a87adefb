// Builds the npm package's files into a folder: node library ENGINE.wasm WASM_EXEC.js OUT, run from static/.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, bundleWorker } from "./bundle";
import { goNotices } from "./notices";
import { release } from "./release";

const [enginePath, goRuntimePath, out] = process.argv.slice(2);

const { version } = JSON.parse(readFileSync("../package.json", "utf8"));
if (version !== release) throw new Error(`package.json says ${version}, and the engine ${release}: make them agree`);

const script = bundle(
  "src/package/index.ts",
  { BUILD: { release, workerScript: bundleWorker(goRuntimePath) } },
  { format: "esm", minify: false, conditions: ["tailweight-package"] },
);

/** A file's declarations, which follow its imports. */
function declarationsIn(path: string): string {
  const text = readFileSync(path, "utf8");
  return text.slice(text.indexOf("\n/**"));
}

const exported = /export const \{ (.*) \}/.exec(readFileSync("src/package/index.ts", "utf8"))?.[1].split(", ") ?? [];
const types = [
  declarationsIn("src/engine/api.ts"),
  ...exported.map((name) => `export declare const ${name}: Tailweight["${name}"];`),
  declarationsIn("src/package/formerTypes.ts"),
  // What follows the types is for the page alone.
  readFileSync("src/engine/generated/index.ts", "utf8").split("\nexport const ")[0],
];

rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });
writeFileSync(join(out, "index.js"), script);
writeFileSync(join(out, "index.d.ts"), types.join("\n"));
writeFileSync(join(out, "licences.txt"), goNotices("./wasm"));
copyFileSync(enginePath, join(out, "engine.wasm"));
