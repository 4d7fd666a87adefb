/** True in tailweight.html, which carries its assets inside it. */
export const isSingleFile = document.querySelector("script[data-asset]") !== null;

/** Opens one of the site's files, from the page itself or from beside it. */
export async function fetchAsset(name: string): Promise<ReadableStream<Uint8Array>> {
  if (isSingleFile) {
    const text = atob(document.querySelector(`script[data-asset="${name}"]`)?.textContent ?? "");
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    return new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  }
  const response = await fetch(name).catch(() => undefined);
  if (!response?.ok || !response.body) throw new Error(`${name} could not be fetched. Check your connection and try again.`);
  return response.body;
}
