import { readFileSync } from "node:fs";

const source = readFileSync("../core/engine/internal/request/release.go", "utf8");

function constant(name: string): string {
  const value = new RegExp(`^const ${name} = "?([\\w.-]+)"?$`, "m").exec(source)?.[1];
  if (!value) throw new Error(`core/engine/internal/request/release.go has no constant ${name}`);
  return value;
}

/** The release's name and its engine's revision, which the page needs before the engine has loaded. */
export const release = constant("Release");
export const revision = Number(constant("Revision"));
