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
  columns: Column[];
  rows: Cell[][];
}

export interface Column {
  label: string;
  help?: string;
  /** Shown only on request. */
  extra?: boolean;
  /** Holds phrases, which stand on the left and may wrap. */
  words?: boolean;
}

export function withoutExtras({ title, columns, rows }: Table): Table {
  const isPlain = (_: unknown, i: number): boolean => !columns[i]?.extra;
  return { title, columns: columns.filter(isPlain), rows: rows.map((row) => row.filter(isPlain)) };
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

/** Rows as CSV. Numbers keep all their digits, and text can't be taken for a formula. */
export function csv(rows: (string | number | null)[][]): string {
  const field = (value: string | number | null): string => {
    if (typeof value !== "string") return String(value ?? "");
    // A spreadsheet set to split at semicolons or tabs starts a new cell after each.
    const inert = value.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
    return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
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
    notes: [table.title, ...notes.map((why, i) => `(${i + 1}) ${why}`)].map(line),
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
};

function latex(table: Table): string {
  const { head, body, notes } = shown(table, (text) => text.replace(/[\\~^<>|[*−–&%$#_{}]/g, (c) => latexSymbols[c] ?? `\\${c}`));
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

export const tableFormats: { name: string; extension: string; write: (table: Table) => string }[] = [
  { name: "CSV", extension: "csv", write: tableCsv },
  { name: "LaTeX", extension: "tex", write: latex },
  { name: "Markdown", extension: "md", write: markdown },
];
