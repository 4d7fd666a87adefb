import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

function go(...args: string[]): string {
  return execFileSync("go", args, { cwd: "..", encoding: "utf8", env: { ...process.env, GOOS: "js", GOARCH: "wasm" } }).trim();
}

/** The licences of all that the site is built from, which ask to travel with it. */
export function notices(): string {
  const modules = go("list", "-deps", "-f", "{{with .Module}}{{.Path}}\t{{.Dir}}{{end}}", "./wasm").split("\n");
  const folders = new Map([...new Set(modules.filter(Boolean))].sort().map((line) => line.split("\t") as [string, string]));
  // Some systems package Go without its licence file; x/text carries the same one.
  const text = folders.get("golang.org/x/text");
  if (text) folders.set("Go", text);
  for (const name of ["preact", "@preact/signals", "uplot"]) folders.set(name, join("node_modules", name));
  return [...folders]
    .map(([name, folder]) => `${name}\n\n${readFileSync(join(folder, "LICENSE"), "utf8")}`)
    .join(`\n${"-".repeat(78)}\n\n`);
}
