/** True in tailweight.html, which carries its assets inside it. */
export const isSingleFile = document.querySelector("script[data-asset]") !== null;

/** Opens one of the site's files, from the page itself or from beside it. */
export async function fetchAsset(name: string, cache: RequestCache = "default"): Promise<Response> {
  if (isSingleFile) {
    const text = atob(document.querySelector(`script[data-asset="${name}"]`)?.textContent ?? "");
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
  }
  // A sample that was cut short would read as a shorter series, so the browser checks its hash.
  const response = await fetch(name, { cache, integrity: BUILD.integrity[name] }).catch(() => undefined);
  if (response?.ok) return response;
  if (cache === "default" && BUILD.integrity[name]) return fetchAsset(name, "reload");
  throw new Error(`The file ${name} could not be fetched whole. Check your connection and try again.`);
}
