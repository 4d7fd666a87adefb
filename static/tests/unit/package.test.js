import assert from "node:assert/strict";
import { test } from "node:test";
import { bundled } from "./bundled.js";

const { fetchEngine } = await bundled("package/fetchEngine");
const engine = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0);
const at = (path) => new URL(path, "https://site.example");

/** A server that has the engine at one path, and answers every other path with a web page. */
function serve(t, path, otherStatus = 200) {
  t.mock.method(globalThis, "fetch", async (address) =>
    address === at(path).href ? new Response(engine) : new Response("<!doctype html>", { status: otherStatus }),
  );
}

test("the package finds its engine beside the script, and in the package when Vite has moved the script", async (t) => {
  const inPackage = "/risk/node_modules/tailweight/lib/engine.wasm";
  serve(t, inPackage);
  for (const path of [inPackage, "/risk/node_modules/.vite/deps/engine.wasm"]) {
    assert.deepEqual(new Uint8Array(await fetchEngine(at(path))), engine);
  }
});

test("a web page in the engine's place gets an error that says what to do", async (t) => {
  serve(t, "/elsewhere.wasm");
  await assert.rejects(fetchEngine(at("/js/engine.wasm")), /js\/engine.wasm gave a file that is not WebAssembly. Copy/);
  await assert.rejects(fetchEngine(at("/node_modules/.vite/deps/engine.wasm")), /not WebAssembly. Add optimizeDeps/);
});

test("so does a missing engine", async (t) => {
  serve(t, "/elsewhere.wasm", 404);
  await assert.rejects(fetchEngine(at("/engine.wasm")), /answered 404. Copy/);
});
