// Other releases of the site, for the tests of updating: the first one, and made-up next ones.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import * as h from "./harness.js";

const firstCommit = "433f59c";
const cached = join(h.root, "static/node_modules/.cache/tailweight", `site-${firstCommit}`);
const isAtHand = spawnSync("git", ["cat-file", "-e", `${firstCommit}^{commit}`], { cwd: h.root }).status === 0;

export const needsFirstRelease = { skip: !isAtHand && `commit ${firstCommit}, the first release, is not in this clone` };

/** The first release's site, made by its own build script, once. */
export function firstRelease() {
  if (existsSync(cached)) return cached;
  const source = join(h.scratch, firstCommit);
  mkdirSync(source);
  execFileSync("tar", ["-x"], {
    cwd: source,
    input: execFileSync("git", ["archive", firstCommit], { cwd: h.root, maxBuffer: 2 ** 28 }),
  });
  execFileSync("./build.sh", { cwd: source, env: { ...process.env, npm_config_prefer_offline: "true" } });
  cpSync(join(source, "dist"), `${cached}.part`, { recursive: true });
  renameSync(`${cached}.part`, cached);
  return cached;
}

export function copyOf(site) {
  const folder = mkdtempSync(join(h.scratch, "site-"));
  cpSync(site, folder, { recursive: true, filter: (path) => !path.endsWith("tailweight.html") });
  return folder;
}

/** The path of the file in a site whose name matches. */
export function fileIn(site, pattern) {
  return join(
    site,
    readdirSync(site, { recursive: true }).find((name) => pattern.test(name)),
  );
}

export const scriptOf = (site) => readdirSync(site).find((name) => /^app-.*\.js$/.test(name));

/** A copy of a site with one file as it is half-way through its upload. */
export function withCutFile(site, pattern) {
  const folder = copyOf(site);
  const file = fileIn(folder, pattern);
  truncateSync(file, readFileSync(file).length >> 1);
  return folder;
}

/** Today's site as a next release would differ: its script has another name, and perhaps its engine too. */
export function nextRelease({ withOwnEngine = false } = {}) {
  const folder = copyOf(h.dist);
  const replace = (name, old, text) =>
    writeFileSync(join(folder, name), readFileSync(join(folder, name), "utf8").replaceAll(old, text));
  const hashOf = (name) =>
    createHash("sha256")
      .update(readFileSync(join(folder, name)))
      .digest("hex");
  const [script, engine] = [scriptOf(folder), basename(fileIn(folder, /wasm$/))];
  if (withOwnEngine) {
    const before = hashOf(script);
    renameSync(join(folder, engine), join(folder, "engine-next.wasm"));
    for (const name of [script, "sw.js"]) replace(name, engine, "engine-next.wasm");
    replace("sw.js", before, hashOf(script));
  }
  renameSync(join(folder, script), join(folder, "app-next.js"));
  for (const name of ["index.html", "sw.js"]) replace(name, script, "app-next.js");
  replace("sw.js", /id:"\w{10}"/g, 'id:"next"');
  return folder;
}

export const shownScript = (page) => page.locator("script[src]").getAttribute("src");

export const isControlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

/** Has the browser look for a new release, and gives how its install ended: "redundant" if it was refused. */
export function lookForUpdate(page) {
  return page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    while (installing?.state === "installing") await new Promise((next) => installing.addEventListener("statechange", next));
    return installing?.state;
  });
}
