import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** All that these modules of the page export. Node 20 can't run TypeScript, so they are bundled first. */
export function bundled(...modules) {
  const contents = modules.map((name) => `export * from "./${name}";`).join("");
  const resolveDir = fileURLToPath(new URL("../../src", import.meta.url));
  // The npm package's platform needs no browser.
  const platform = { conditions: ["tailweight-package"], define: { "import.meta.url": JSON.stringify(import.meta.url) } };
  const [bundle] = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    format: "esm",
    write: false,
    ...platform,
  }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(bundle.text)}`);
}
