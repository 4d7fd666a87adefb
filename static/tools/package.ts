// Writes a release's files: node package DIST OUT, run from static/. OUT holds the npm tarball already.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Zippable, zipSync } from "fflate";
import { goNotices } from "./notices";
import { release } from "./release";

const [dist, out] = process.argv.slice(2);
const stem = `tailweight-${release}`;
const commandPath = "./core/cmd/tailweight";
const systems = { linux: "linux", macos: "darwin", windows: "windows" };

/** Files get today's date, by which a host tells browsers that they have changed, and a Unix mode. */
function zip(name: string, files: Record<string, Buffer | string>, mode: (file: string) => number = () => 0o644): void {
  const entries = Object.entries(files).map(([file, contents]) => [
    file,
    [Buffer.from(contents), { os: 3, attrs: (0o100000 | mode(file)) * 2 ** 16 }],
  ]);
  writeFileSync(join(out, name), zipSync(Object.fromEntries(entries) as Zippable, { level: 9 }));
}

function zipSite(): void {
  const names = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((name) => statSync(join(dist, name)).isFile());
  zip(`${stem}-site.zip`, Object.fromEntries(names.sort().map((name) => [name, readFileSync(join(dist, name))])));
}

function zipCommands(): void {
  const [licences, built] = [goNotices(commandPath), join(out, "command")];
  for (const [system, GOOS] of Object.entries(systems)) {
    for (const GOARCH of system === "windows" ? ["amd64"] : ["amd64", "arm64"]) {
      const env = { ...process.env, GOOS, GOARCH, CGO_ENABLED: "0" };
      execFileSync("go", ["build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", built, commandPath], {
        cwd: "..",
        env,
      });
      const program = system === "windows" ? "tailweight.exe" : "tailweight";
      const files = { [program]: readFileSync(built), "licences.txt": licences };
      zip(`${stem}-${system}-${GOARCH}.zip`, files, (file) => (file === program ? 0o755 : 0o644));
    }
  }
  rmSync(built);
}

function writeChecksums(): void {
  const sum = (name: string): string =>
    createHash("sha256")
      .update(readFileSync(join(out, name)))
      .digest("hex");
  const lines = readdirSync(out).map((name) => `${sum(name)}  ${name}\n`);
  writeFileSync(join(out, "SHA256SUMS"), lines.join(""));
}

zipSite();
zipCommands();
for (const name of ["tailweight.html", "licences.txt"]) copyFileSync(join(dist, name), join(out, name));
copyFileSync("../LICENSE", join(out, "LICENSE"));
writeChecksums();
