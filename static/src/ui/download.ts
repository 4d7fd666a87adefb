export function download(name: string, contents: string | Blob): void {
  const address = URL.createObjectURL(typeof contents === "string" ? new Blob([contents]) : contents);
  const anchor = document.createElement("a");
  anchor.href = address;
  anchor.download = name
    .replace(/[^\p{L}\p{N}._]+/gu, "-")
    .replace(/^[-.]+/, "")
    .slice(-120);
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
