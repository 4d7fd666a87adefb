import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { fetchAsset } from "../../offline/assets";

/** A longer text needs over 77 modules a side, which a phone can't read from across a room. */
export const longestScannable = 500;

/** The code's rows, with true for a dark module. */
async function encode(text: string): Promise<boolean[][]> {
  const script = await (await fetchAsset("qr.js")).text();
  const address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const worker = new Worker(address);
  worker.postMessage(text);
  return new Promise<boolean[][]>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = reject;
  }).finally(() => {
    worker.terminate();
    URL.revokeObjectURL(address);
  });
}

/** A QR code that fills the screen on request. It is black on white in dark mode too, as scanners expect. */
export function QrCode({ text }: { text: string }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [data, setData] = useState<boolean[][] | "failed">();
  useEffect(() => void encode(text).then(setData, () => setData("failed")), [text]);
  if (!data) return <div class="qr" />;
  if (data === "failed")
    return <p class="qr muted">The QR code could not be loaded. Check your connection, and reload the page.</p>;
  const size = data.length;
  const modules = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  const code = (): JSX.Element => (
    <svg viewBox={`0 0 ${size} ${size}`} role="img" aria-label="QR code of the link" shape-rendering="crispEdges">
      <path d={modules} />
    </svg>
  );
  return (
    <div class="qr" style={{ "--modules": size }}>
      {code()}
      <button type="button" class="link" onClick={() => dialog.current?.showModal()}>
        Enlarge for a projector
      </button>
      <dialog ref={dialog} aria-label="The link as a QR code">
        <h2>Scan to open: {document.title}</h2>
        {code()}
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </dialog>
    </div>
  );
}
