import { fixed } from "./format";

export interface Cell {
  value: string | number | null;
  /** A number as the screen shows it. */
  text?: string;
  /** Why there is no value. */
  why?: string;
  /** More to read on hovering. */
  detail?: string;
  mark?: "strong" | "rejected" | "green" | "yellow" | "red";
}

export interface Table {
  title: string;
  /** What a reader must know of the table. It goes with every export but the CSV. */
  caption?: string;
  columns: Column[];
  rows: Cell[][];
}

export interface Column {
  label: string;
  help?: string;
  /** Joins the table's caption while the column is shown. */
  legend?: string;
  /** Shown only on request. */
  extra?: boolean;
  /** Holds phrases, which stand on the left and may wrap. */
  words?: boolean;
}

export function withoutExtras({ columns, rows, ...rest }: Table): Table {
  const isPlain = (_: unknown, i: number): boolean => !columns[i]?.extra;
  return { ...rest, columns: columns.filter(isPlain), rows: rows.map((row) => row.filter(isPlain)) };
}

export function numberCell(value: number | null, digits: number, why?: string): Cell {
  return value === null ? { value, why } : { value, text: fixed(value, digits) };
}

export function cellText({ value, text, why }: Cell): string {
  return text ?? (value === null ? (why ? "n/a" : "–") : String(value));
}

export function footnotes(table: Table): string[] {
  return [...new Set(table.rows.flat().flatMap((cell) => cell.why ?? []))];
}

/** Text that a spreadsheet can't take for a formula, even if it starts a new cell after each semicolon or tab. */
function inert(text: string): string {
  return text.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
}

/** Rows as CSV. Numbers keep all their digits, and text can't be taken for a formula. */
export function csv(rows: (string | number | null)[][]): string {
  const field = (value: string | number | null): string => {
    if (typeof value !== "string") return String(value ?? "");
    return /[",;\t\r\n]/.test(value) ? `"${inert(value).replaceAll('"', '""')}"` : inert(value);
  };
  // The mark tells spreadsheets that this is UTF-8.
  return `\uFEFF${rows.map((row) => `${row.map(field).join(",")}\r\n`).join("")}`;
}

export function tableCsv({ columns, rows }: Table): string {
  return csv([
    columns.map(({ label }) => label),
    ...rows.map((row) => row.map(({ value, why }) => value ?? (why ? `n/a: ${why}` : null))),
  ]);
}

/** The table as the screen shows it, each text passed through escaping. */
function shown(table: Table, escaped: (text: string) => string): { head: string[]; body: string[][]; notes: string[] } {
  const notes = footnotes(table);
  const line = (text: string): string => escaped(text.replace(/\s+/g, " "));
  const cell = (c: Cell): string => line(cellText(c) + (c.why ? ` (${notes.indexOf(c.why) + 1})` : ""));
  return {
    head: table.columns.map(({ label }) => line(label)),
    body: table.rows.map((row) => row.map(cell)),
    notes: [table.title, ...(table.caption ? [table.caption] : []), ...notes.map((why, i) => `(${i + 1}) ${why}`)].map(line),
  };
}

function markdown(table: Table): string {
  const { head, body, notes } = shown(table, (text) => text.replace(/[\\`*_[\]<>|&~$]/g, "\\$&"));
  const rule = head.map((_, i) => (i === 0 ? ":--" : "--:"));
  const grid = [head, rule, ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  return `${[`**${notes[0]}**`, grid, ...notes.slice(1)].join("\n\n")}\n`;
}

const latexSymbols: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "[": "{[}",
  "*": "{*}",
  "−": "$-$",
  "–": "--",
  ₜ: "$_t$",
  "′": "$'$",
  "…": "\\dots{}",
  λ: "$\\lambda$",
  ν: "$\\nu$",
  σ: "$\\sigma$",
  χ: "$\\chi$",
  "√": "$\\surd$",
};

function latex(table: Table): string {
  const { head, body, notes } = shown(table, (text) =>
    text.replace(/[\\~^<>|[*−–ₜ′…λνσχ√&%$#_{}]/g, (c) => latexSymbols[c] ?? `\\${c}`),
  );
  const row = (cells: string[]): string => `${cells.join(" & ")} \\\\`;
  return [
    "\\begin{table}",
    "\\centering\\small",
    `\\caption{${notes[0]}}`,
    `\\begin{tabular}{l${"r".repeat(head.length - 1)}}`,
    "\\hline",
    row(head),
    "\\hline",
    ...body.map(row),
    "\\hline",
    "\\end{tabular}",
    ...notes.slice(1).map((note) => `\\par ${note}`),
    "\\end{table}\n",
  ].join("\n");
}

export function escapedHtml(text: string): string {
  return text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** The table for the clipboard: a word processor takes the HTML, and an editor the text with tabs. */
export function clipboardTable(table: Table): Record<"text/html" | "text/plain", string> {
  const { head, body, notes } = shown(table, inert);
  const isNumber = (row: number, column: number): boolean => typeof table.rows[row]?.[column].value === "number";
  // A spreadsheet reads a number only with a plain hyphen as its minus.
  const grid = [
    head,
    ...body.map((cells, row) => cells.map((text, i) => (isNumber(row, i) ? text.replace(/^'/, "").replace("−", "-") : text))),
  ];
  // The page's security policy forbids style attributes even here.
  const htmlCell = (text: string, row: number, i: number): string => {
    const tag = row === 0 ? "th" : "td";
    const side = i === 0 || table.columns[i].words ? "left" : "right";
    const isStrong = table.rows[row - 1]?.[i].mark === "strong";
    return `<${tag} align="${side}">${isStrong ? `<b>${escapedHtml(text)}</b>` : escapedHtml(text)}</${tag}>`;
  };
  const htmlRows = grid.map((cells, row) => `<tr>${cells.map((text, i) => htmlCell(text, row, i)).join("")}</tr>`);
  const [title, ...below] = notes.map(escapedHtml);
  const quoted = (text: string): string => (text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text);
  return {
    "text/html": [
      `<meta charset="utf-8"><p><b>${title}</b></p>`,
      `<table border="1" cellpadding="4" cellspacing="0">${htmlRows.join("")}</table>`,
      ...below.map((note) => `<p>${note}</p>`),
    ].join(""),
    "text/plain": [[notes[0]], ...grid, ...notes.slice(1).map((note) => [note])]
      .map((cells) => cells.map(quoted).join("\t"))
      .join("\n"),
  };
}

export const tableFormats: { name: string; extension: string; write: (table: Table) => string }[] = [
  { name: "CSV", extension: "csv", write: tableCsv },
  { name: "LaTeX", extension: "tex", write: latex },
  { name: "Markdown", extension: "md", write: markdown },
];
