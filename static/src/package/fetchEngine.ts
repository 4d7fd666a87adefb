/** Every WebAssembly file starts with these four bytes. */
const magicWord = "\0asm";

/** The dev server of Vite 7 and older copies the script to this folder, and leaves the engine in the package. */
const viteCopy = /\/\.vite\/deps\/engine\.wasm.*/;

/** The engine's bytes. Many servers answer with a web page for a file that they lack, so the bytes are checked too. */
export async function fetchEngine(besideScript: URL): Promise<ArrayBuffer> {
  const address = besideScript.href.replace(viteCopy, "/tailweight/lib/engine.wasm");
  const response = await fetch(address);
  const bytes = await response.arrayBuffer();
  if (response.ok && new TextDecoder().decode(bytes.slice(0, 4)) === magicWord) return bytes;
  const fault = response.ok ? "gave a file that is not WebAssembly" : `answered ${response.status}`;
  const remedy = viteCopy.test(besideScript.href)
    ? 'Add optimizeDeps: { exclude: ["tailweight"] } to your Vite configuration.'
    : "Copy node_modules/tailweight/lib/engine.wasm so that it is served at that address.";
  throw new Error(`${address} ${fault}. ${remedy}`);
}
