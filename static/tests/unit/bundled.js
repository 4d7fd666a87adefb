import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** All that these modules of the page export. Node 20 can't run TypeScript, so they are bundled first. */
export function bundled(...modules) {
  const contents = modules.map((name) => `export * from "./${name}";`).join("");
  const resolveDir = fileURLToPath(new URL("../../src", import.meta.url));
  const [bundle] = buildSync({ stdin: { contents, resolveDir }, bundle: true, format: "esm", write: false }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(bundle.text)}`);
}
