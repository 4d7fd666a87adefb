// How the engine's worked steps are set in type, on the page and on the clipboard.

import type { WorkedStep, WorkedTable } from "../engine/types";
import { type Cell, clipboardTable, escapedHtml, type Table } from "./table";

interface Piece {
  text: string;
  tag?: "sub" | "sup";
}

/** The engine writes subscripts as Unicode's own letters, which many fonts lack, and a power after a caret. */
export function pieces(text: string): Piece[] {
  return text.split(/([₀-ₜᵢ]+|\^\(−[^()]+\)|\^[\p{L}\d]+(?:\.\d+)?(?:e-\d+)?)/u).map((piece, i): Piece => {
    if (i % 2 === 0) return { text: piece };
    if (piece.startsWith("^")) return { text: piece.replace(/[\^()]/g, ""), tag: "sup" };
    return { text: piece.normalize("NFKC").replace("es", "ES"), tag: "sub" };
  });
}

/** Lets a formula break only where a book would: before a plus or a minus, or between two factors in brackets. */
export function withTermsWhole(formula: string): string {
  return formula
    .replace(/ (?![+−] |[×÷] (\(\d|√))/g, "\u00a0")
    .replaceAll("(1 ", "(1\u00a0")
    .replaceAll("|", "|\u2060");
}

/** A long table keeps this many rows at each end, until all are asked for. */
const rowsAtEachEnd = 4;

export function isLong({ rows }: WorkedTable): boolean {
  return rows.length > 3 * rowsAtEachEnd;
}

export function tableOf(worked: WorkedTable, isWhole: boolean): Table {
  const { title, columns, marked } = worked;
  const rows = worked.rows.map((row, i) =>
    row.map((text, column): Cell => {
      const mark = i + 1 === marked ? "strong" : undefined;
      if (column === 0) return { value: text, mark };
      return text ? { value: Number(text.replace("−", "-").replaceAll(",", "")), text, mark } : { value: null };
    }),
  );
  if (isLong(worked) && !isWhole) {
    const gap = columns.map((): Cell => ({ value: null, text: "…" }));
    // The row that counts stays in sight.
    const end = Math.min(rows.length - rowsAtEachEnd, (marked ?? Infinity) - 1);
    if (end > rowsAtEachEnd) rows.splice(rowsAtEachEnd, end - rowsAtEachEnd, gap);
  }
  // A heading needs no subscript to say that each row has its own value.
  const labels = columns.map((heading) => heading.replace(/[₍ᵢ₎]/g, ""));
  // Plain text has no bold type to show it.
  const naming = marked && worked.rows[marked - 1].slice(0, 2).map((text, i) => `${labels[i]} = ${text}`);
  const caption = naming ? `The row for VaR has ${naming.join(" and ")}.` : undefined;
  return { title, caption, columns: labels.map((label) => ({ label })), rows };
}

function html(text: string): string {
  return pieces(text)
    .map(({ text, tag }) => (tag ? `<${tag}>${escapedHtml(text)}</${tag}>` : escapedHtml(text)))
    .join("");
}

/** The steps for the clipboard: a word processor takes the HTML, and an editor the text. */
export function clipboardSteps(
  { title, subject, opening, closing }: Record<"title" | "subject" | "opening" | "closing", string>,
  steps: WorkedStep[],
  isWhole: boolean,
): Record<"text/html" | "text/plain", string> {
  const block = (text: string, tag = "p", write = html) =>
    text ? [{ "text/html": `<${tag}>${write(text)}</${tag}>`, "text/plain": text }] : [];
  const blocks = [
    ...block(title, "h2"),
    // A name such as ^GSPC is no power.
    ...block(subject, "p", escapedHtml),
    ...block(opening),
    ...steps.flatMap(({ title, rule, given = [], table, lines = [] }, number) => [
      ...block(`${number + 1}. ${title}`, "h3"),
      ...block(rule),
      ...block(given.join("; ")),
      ...(table ? [clipboardTable(tableOf(table, isWhole))] : []),
      ...lines.flatMap((line) => block(line)),
    ]),
    ...block(closing),
  ];
  return {
    "text/html": `<meta charset="utf-8">${blocks.map((each) => each["text/html"]).join("")}`,
    "text/plain": blocks.map((each) => each["text/plain"]).join("\n"),
  };
}
