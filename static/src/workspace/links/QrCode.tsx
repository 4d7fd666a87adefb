import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { encode } from "uqr";

/** A longer text needs over 77 modules a side, which a phone can't read from across a room. */
export const longestScannable = 500;

/** A QR code that fills the screen on request. It is black on white in dark mode too, as scanners expect. */
export function QrCode({ text }: { text: string }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const { size, data } = useMemo(() => encode(text, { border: 4, boostEcc: true }), [text]);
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
        {code()}
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </dialog>
    </div>
  );
}
