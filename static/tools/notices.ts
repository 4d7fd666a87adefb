// The licences of all that a build is made from, which ask to travel with it.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

type Folders = Map<string, string>;

function goFolders(program: string): Folders {
  const env = program === "./wasm" ? { ...process.env, GOOS: "js", GOARCH: "wasm" } : process.env;
  const go = (...args: string[]): string => execFileSync("go", args, { cwd: "..", encoding: "utf8", env }).trim();
  const modules = go("list", "-deps", "-f", "{{with .Module}}{{.Path}}\t{{.Dir}}{{end}}", program).split("\n");
  const folders = new Map([...new Set(modules.filter(Boolean))].sort().map((line) => line.split("\t") as [string, string]));
  // Some systems package Go without its licence file; x/text carries the same one.
  const goRoot = go("env", "GOROOT");
  const hasLicence = existsSync(join(goRoot, "LICENSE"));
  return folders.set("Go", hasLicence ? goRoot : JSON.parse(go("mod", "download", "-json", "golang.org/x/text")).Dir);
}

function print(folders: Folders): string {
  return [...folders]
    .map(([name, folder]) => `${name}\n\n${readFileSync(join(folder, "LICENSE"), "utf8")}`)
    .join(`\n${"-".repeat(78)}\n\n`);
}

export function goNotices(program: string): string {
  return print(goFolders(program));
}

export function siteNotices(): string {
  const packages = ["preact", "@preact/signals", "uplot", "uqr"].map((name) => [name, join("node_modules", name)] as const);
  return print(new Map([...goFolders("./wasm"), ...packages]));
}
