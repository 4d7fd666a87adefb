// Builds the site into a folder: node build ENGINE.wasm WASM_EXEC.js OUT, run from static/.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { analysisVersion } from "../src/workspace/analysis/analysis";
import { bundle, bundleWorker } from "./bundle";
import { startEngine } from "./engine";
import { icons } from "./icons";
import { manual, type PictureAddress } from "./manual";
import { siteNotices } from "./notices";
import { release, revision } from "./release";

type Contents = string | Buffer;

const [enginePath, goRuntimePath, out] = process.argv.slice(2);

function digest(contents: Contents, encoding: "hex" | "base64"): string {
  return createHash("sha256").update(contents).digest(encoding);
}

/** Names a file by its contents, so that no cache can mix two releases. */
function hashed(name: string, contents: Contents): string {
  return name.replace(".", `-${digest(contents, "hex").slice(0, 10)}.`);
}

/** Names inline code in a content security policy. */
function allow(code: string): string {
  return `'sha256-${digest(code, "base64")}'`;
}

const template = readFileSync("../index.html", "utf8").replace(/<style>\s*(.*?)\s*<\/style>/s, "<style>$1</style>");
const startupStyles = /<style>(.*)<\/style>/s.exec(template)?.[1] ?? "";
const startupScript = bundle("src/startup.ts");
const inlineIcon = `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(String(icons.get("icon.svg")))}">`;

function page(sources: { script: string; style: string; others: string }, head: string, scripts: string): string {
  const policy = [
    "default-src 'none'; base-uri 'none'; form-action 'none'",
    `script-src ${sources.script} ${allow(startupScript)} 'wasm-unsafe-eval'`,
    `style-src ${sources.style} ${allow(startupStyles)}`,
    sources.others,
  ].join("; ");
  return template
    .replace("<!-- head -->", () => `<meta http-equiv="Content-Security-Policy" content="${policy}">\n    ${head}`)
    .replace("<!-- scripts -->", () => scripts);
}

const manualStyles = bundle("src/styles/manual.css");

function manualPage(pictureAddress: PictureAddress): string {
  const policy = `default-src 'none'; base-uri 'none'; style-src ${allow(manualStyles)}; img-src 'self' data:`;
  return manual(
    `<meta http-equiv="Content-Security-Policy" content="${policy}">${inlineIcon}<style>${manualStyles}</style>`,
    pictureAddress,
  );
}

const engine = readFileSync(enginePath);
const engineFile = hashed("engine.wasm", engine);
const styles = bundle("src/styles/index.css");
const licences = siteNotices();

const assets = new Map<string, Contents>([[engineFile, engine]]);
const call = await startEngine(engine, goRuntimePath);
// The samples never change, so they are read here, and a first answer need not wait for the reader.
for (const name of readdirSync("samples")) {
  const file = readFileSync(`samples/${name}`);
  const reading = await call("read", { options: {} }, file);
  if (reading.refusal) throw new Error(`${name}: ${reading.refusal.message}`);
  assets.set(`samples/${name.replace(/csv$/, "json")}`, JSON.stringify(reading));
}
// An idle page warms up on this one.
assets.set("samples/USD_per_GBP.csv", readFileSync("samples/USD_per_GBP.csv"));
assets.set("licences.txt", licences);
assets.set("qr.js", bundle("src/workspace/links/qrWorker.ts"));

const integrity = Object.fromEntries(
  [...assets].filter(([name]) => name !== engineFile).map(([name, contents]) => [name, `sha256-${digest(contents, "base64")}`]),
);
const catalog = await call("catalog", { defaults: analysisVersion });
const facts = {
  release,
  revision,
  catalog,
  engineFile,
  engineBytes: engine.length,
  integrity,
  workerScript: bundleWorker(goRuntimePath),
};
const script = bundle("src/main.tsx", { BUILD: facts }, { inject: ["src/ui/chart/withoutIntl.ts"] });
const [scriptFile, stylesFile] = [hashed("app.js", script), hashed("app.css", styles)];

const site = new Map<string, Contents>([...assets, ...icons, [scriptFile, script], [stylesFile, styles]]);
site.set("manifest.webmanifest", readFileSync("manifest.webmanifest"));
const index = page(
  {
    script: "'self'",
    style: "'self'",
    others: "worker-src 'self' blob:; img-src 'self'; connect-src 'self'; manifest-src 'self'",
  },
  `<script data-single-file="tailweight.html">${startupScript}</script>
    <link rel="icon" href="icon.svg">
    <link rel="apple-touch-icon" href="icon-192.png">
    <link rel="manifest" href="manifest.webmanifest">
    <link rel="stylesheet" href="${stylesFile}">`,
  `<script src="${scriptFile}"></script>`,
);
const pages = {
  "index.html": index,
  "manual.html": manualPage((path) => {
    site.set(path, readFileSync(`../docs/${path}`));
    return path;
  }),
};
const hashes = Object.fromEntries([...site].map(([name, contents]) => [name, digest(contents, "hex")]));
const id = digest(JSON.stringify([pages, hashes]), "hex").slice(0, 10);
site.set("sw.js", bundle("src/offline/service-worker.ts", { RELEASE: { id, pages, hashes } }));
for (const [name, contents] of Object.entries(pages)) site.set(name, contents);
// Scripts, and open pages of earlier releases, may ask for these. The offline cache does without them.
for (const name of readdirSync("samples")) site.set(`samples/${name}`, readFileSync(`samples/${name}`));

const wholeManual = manualPage((path) => `data:image/webp;base64,${readFileSync(`../docs/${path}`, "base64")}`);
const embedded = [...assets, ["manual.html", wholeManual]].map(
  ([name, contents]) => `<script type="text/plain" data-asset="${name}">${gzipSync(contents).toString("base64")}</script>`,
);
site.set(
  "tailweight.html",
  page(
    { script: allow(script), style: `${allow(styles)} ${allow(manualStyles)}`, others: "worker-src blob:; img-src data:" },
    `<script>${startupScript}</script>
    ${inlineIcon}
    <style>${styles}</style>`,
    [...embedded, `<script>${script}</script>`].join("\n"),
  ),
);

rmSync(out, { recursive: true, force: true });
for (const [name, contents] of site) {
  mkdirSync(dirname(join(out, name)), { recursive: true });
  writeFileSync(join(out, name), contents);
}
// The engine would keep this program waiting for its next call.
process.exit();
