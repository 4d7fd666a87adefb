// The series that a file holds, and the requests that read them.
import type { Reading, SeriesPreview, Source } from "../../engine/types";
import { cellsOf, type Opened, originOf } from "../sources/origins";
import { withChoice } from "./ReadingControls";

/** More would be slow to draw, and are ten times what a portfolio holds. */
export const mostOffered = 500;

/** A way in which a file holds several series. */
export interface Offer {
  option: "column" | "ticker" | "sheet" | "member";
  title: string;
  choices: string[];
  /** What to show for each choice, if not the choice itself. */
  names?: string[];
}

export function offersOf({ tickers, tickerNames, columns, sheets = [], members = [], used }: Reading): Offer[] {
  const offers: Offer[] = [
    tickers.length > 1
      ? { option: "ticker", title: "Series", choices: tickers, names: tickerNames }
      : { option: "column", title: "Columns", choices: columns },
    { option: "sheet", title: used.encoding ? "Tables" : "Sheets", choices: sheets },
    { option: "member", title: "Files", choices: members },
  ];
  return offers.filter(({ choices }) => choices.length > 1);
}

/** A portfolio holds at most this many assets. */
const mostAssets = 200;

/** True if these headings could each be an asset, and are not the fields of one. */
export function areAssets(headings: string[]): boolean {
  return (
    headings.length <= mostAssets && !headings.some((heading) => /\b(open|high|low|volume|vol|change|returns?)\b/i.test(heading))
  );
}

/** A long table has its tickers in a column, and a wide one in its headings. */
export function isLong(cells?: SeriesPreview): boolean {
  return !!cells?.columns.some(({ use }) => use === "tickers");
}

/** Changes one option of a request. In a wide table a ticker and a column say the same thing, so one replaces the other. */
export function choosing(opened: Opened, option: string, choice: string, cells?: SeriesPreview): Opened {
  const namesSeries = option === "column" || option === "ticker";
  const options = namesSeries && !isLong(cells) ? { ...opened.options, column: undefined, ticker: undefined } : opened.options;
  return { ...opened, options: withChoice(options, option, choice) };
}

/** The requests that give these series again. One alone is left to the reader's guess, unless it is `pinned`. */
export function requestsFor(sources: Source[], pinned: boolean = sources.length > 1): Opened[] {
  return sources.map((source) => {
    const opened = originOf(source) as Opened;
    const { column, ticker } = source.reading.used;
    return pinned ? { ...opened, options: { ...opened.options, column, ticker } } : opened;
  });
}

/** The request for another series of a source's file. */
export function requestFor(source: Source, option: string, choice: string): Opened {
  return choosing(requestsFor([source], true)[0], option, choice, cellsOf(source));
}
