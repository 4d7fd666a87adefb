// Prints the TypeScript types of the engine's operations, and its conventions: node types SCHEMA.json.
import { readFileSync } from "node:fs";
import { compile } from "json-schema-to-typescript";

const bannerComment = "// Generated from the Go types by ./build.sh types. Do not edit.";
const { conventions, ...schema } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const types = await compile(schema, "Operations", { bannerComment, format: false, additionalProperties: false });
const tidy = types
  .replace(/\/\*\*[\s\S]*?\*\/\n/g, "") // the comments only repeat the lengths of tuples
  .replace(/\{\s*\}/g, "Record<string, never>")
  .replace(/\n+export /g, "\n\nexport ");
const names = conventions.map(({ name }: { name: string }) => JSON.stringify(name)).join(" | ");
const listed = `export const conventions: (OptionInfo & { name: ${names}; label: string })[] = ${JSON.stringify(conventions)};`;
process.stdout.write(`${tidy}\n${listed}\n`);
