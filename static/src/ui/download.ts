// The ways out of the page that a course site's frame can close without a word.
import { signal } from "@preact/signals";

export const isFramed = window.top !== window;

/** Every sandbox forbids this assignment, which otherwise changes nothing that the page uses. */
function detectSandbox(): boolean {
  try {
    if (isFramed) Object.assign(document, { domain: document.domain });
    return false;
  } catch {
    return true;
  }
}

/** A sandbox doesn't tell what it allows, so any may block downloads. */
export const isSandboxed = detectSandbox();

/** What the user last asked for that the frame blocked, or may have. */
export const blocked = signal<"download" | "print" | null>(null);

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
  if (isSandboxed) blocked.value = "download";
}

export function printPage(): void {
  let began = false;
  addEventListener("beforeprint", () => (began = true), { once: true });
  print();
  if (isSandboxed && !began) blocked.value = "print";
}
