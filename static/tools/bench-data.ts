// What the benchmark's parts share: made-up files, and the shape of a row.
import { readFileSync } from "node:fs";

/** A row of the table. Its cells are written last, when the baseline's time is known. */
export type Row = [measure: string, cells: (baseline: number) => { chromium: string; native?: string }];

export const ms = (time: number): string => `${Number(time.toPrecision(time < 1000 ? 3 : 2)).toLocaleString("en")} ms`;
export const inBaselines = (time: number, baseline: number): string =>
  `${Number((time / baseline).toPrecision(2))} (${ms(time)})`;

export const waitRow = (measure: string, ...times: number[]): Row => [
  measure,
  (baseline) => ({ chromium: times.map((time) => inBaselines(time, baseline)).join("; ") }),
];

export async function median(runs: number, measure: (run: number) => Promise<number>): Promise<number> {
  const values: number[] = [];
  while (values.length < runs) values.push(await measure(values.length));
  return values.sort((a, b) => a - b)[runs >> 1];
}

/** A file of that many dated prices, made by repeating the given file's returns from the one at `first`. */
export function pricesFile(pricesPath: string, rows: number, first = 0): string {
  const closes = readFileSync(pricesPath, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => Number(line.split(",")[1]));
  const drift = (closes[closes.length - 1] / closes[0]) ** (1 / (closes.length - 1));
  let price = 1000;
  const lines = Array.from({ length: rows }, (_, i) => {
    const at = (first + i) % (closes.length - 1);
    price *= closes[at + 1] / closes[at] / drift;
    return `${new Date(Date.UTC(1900, 0, 1 + i)).toISOString().slice(0, 10)},${price.toFixed(3)}`;
  });
  return `Date,Close\n${lines.join("\n")}\n`;
}

/** Gives a Date,Close file made-up highs and lows, which reach a little past each day's move. */
export function withHighsAndLows(csv: string): string {
  const rows = csv.trim().split("\n").slice(1);
  const closes = rows.map((row) => Number(row.split(",")[1]));
  const lines = rows.map((row, i) => {
    const ends = [closes[i], closes[Math.max(0, i - 1)]];
    const [high, low] = [
      Math.max(...ends) * (1 + 0.004 * Math.sin(i) ** 2),
      Math.min(...ends) * (1 - 0.004 * Math.cos(3 * i) ** 2),
    ];
    return `${row},${high.toPrecision(7)},${low.toPrecision(7)}`;
  });
  return `Date,Close,High,Low\n${lines.join("\n")}\n`;
}
