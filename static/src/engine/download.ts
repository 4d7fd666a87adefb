const type = "application/wasm";

/** Counting its bytes would slow a download that ends within this many milliseconds. */
const quickDownload = 400;

/** The page is told of the download in steps of this share. */
const shareWorthTelling = 0.02;

async function count(response: Response, bytes: number, onProgress: (share: number) => void): Promise<void> {
  const reader = response.body?.getReader();
  let [arrived, told] = [0, 0];
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    arrived += chunk.value.length / bytes;
    if (arrived < told + shareWorthTelling) continue;
    told = arrived;
    onProgress(Math.min(1, arrived));
  }
}

/** Compiles the engine as it arrives. If that is slow, it tells what share of the bytes has come. */
export async function compileEngine(
  response: Response,
  bytes: number,
  onProgress: (share: number) => void,
): Promise<WebAssembly.Module> {
  const copy = response.clone();
  let isLoading = true;
  const tell = (share: number): unknown => isLoading && onProgress(share);
  // A download that fails is reported by the compiler.
  const timer = setTimeout(() => count(copy, bytes, tell).catch(() => {}), quickDownload);
  // The host's own response is the fastest to read, but some hosts give it the wrong type.
  const isTyped = response.headers.get("content-type") === type;
  const typed = isTyped ? response : new Response(response.body, { headers: { "content-type": type } });
  const module = await WebAssembly.compileStreaming(typed).catch(console.warn);
  clearTimeout(timer);
  isLoading = false;
  // A copy that nobody reads would keep all the bytes.
  if (!copy.bodyUsed) copy.body?.cancel().catch(() => {});
  // A file that is cut between two sections still compiles. This section is the last.
  if (module && WebAssembly.Module.customSections(module, "producers").length > 0) return module;
  throw new Error(
    "It did not arrive whole, or WebAssembly is blocked here. If the site is being updated, try again in a minute.",
  );
}
