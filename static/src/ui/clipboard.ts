import { announce } from "./notices";

/**
 * Puts one thing on the clipboard, in each of its types, and says so. Where that is blocked, it gives the advice.
 * Call it within the click: Safari allows a promise of the contents, but no waiting for them.
 */
export async function copy(what: string, contents: Record<string, string | Promise<Blob>>, advice: string): Promise<void> {
  const blobs = Object.entries(contents).map(([type, data]) => [
    type,
    typeof data === "string" ? new Blob([data], { type }) : data,
  ]);
  try {
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  } catch {
    if (!copyByEvent(contents))
      return announce(`Nothing was copied, because the browser or this site blocks the clipboard. ${advice}`);
  }
  announce(`The ${what} was copied. Paste it into your report.`);
}

/** The older way takes only text, but works in most frames of course sites and on hosts without HTTPS. */
function copyByEvent(contents: Record<string, unknown>): boolean {
  if (Object.values(contents).some((data) => typeof data !== "string")) return false;
  let isFilled = false;
  const fill = (event: ClipboardEvent): void => {
    for (const [type, text] of Object.entries(contents)) event.clipboardData?.setData(type, text as string);
    event.preventDefault();
    isFilled = true;
  };
  document.addEventListener("copy", fill);
  const isAllowed = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return isAllowed && isFilled;
}
