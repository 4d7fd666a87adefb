import type { JSX } from "preact";
import { count } from "../../ui/format";
import { keptQuery } from "./address";
import type { Shareable } from "./link";
import { longestScannable, QrCode } from "./QrCode";

/** Chat programs start to cut or refuse addresses at about this length. */
const safeLinkLength = 2000;

export interface Shared {
  analysis: Shareable;
  link: string;
  copied: boolean;
}

interface Props extends Omit<Shared, "analysis"> {
  analysis: Pick<Shareable, "sources">;
  onSave?: () => void;
}

/** Shows a link, and shows it again as copied if the browser allows that. Otherwise the panel says what to do. */
export function offerLink(link: string, show: (offer: Omit<Shared, "analysis">) => void): void {
  show({ link, copied: false });
  navigator.clipboard?.writeText(link).then(
    () => show({ link, copied: true }),
    () => undefined,
  );
}

export function SharePanel({ analysis, link, copied, onSave }: Props): JSX.Element {
  const hasData = analysis.sources.some((source) => !source.sample);
  const isLocal = location.protocol === "file:";
  const isLong = link.length > safeLinkLength;
  const isScannable = !isLocal && link.length <= longestScannable;
  const query = keptQuery().replace(/^(.{40}).+/, "$1…");
  const remarks = [
    hasData
      ? "The link contains the data itself, so whoever has it can read the series."
      : "The link contains all that is needed to get the same numbers.",
    query && `It also carries this page’s query string (${query}), which the site may need in order to serve the page.`,
    query && "If that is personal to you, take it out.",
    isLong && `At ${count(link.length)} characters it is too long for many mail and chat programs;`,
    isLong && "send the saved file if it doesn’t get through.",
    !isLocal && !isScannable && "A link this long has no QR code, as a phone could not scan it.",
    isLocal && "This address points into your own computer, so it won’t open for others.",
    isLocal && onSave && "Send tailweight.html with the saved file, which they drop on the page.",
  ];
  return (
    <div class="card share" role="status">
      <div>
        <label for="share-link">{copied ? "Link copied" : "Copy this link"}</label>
        <input
          id="share-link"
          data-testid="share-link"
          type="text"
          readOnly
          value={link}
          onFocus={(event) => event.currentTarget.select()}
        />
        <p>{remarks.filter(Boolean).join(" ")}</p>
        {(isLong || isLocal) && onSave && (
          <button type="button" onClick={onSave}>
            Save the file to send
          </button>
        )}
      </div>
      {isScannable && <QrCode key={link} text={link} />}
    </div>
  );
}
