/** A number with a true minus sign, and no sign on a rounded zero. */
export function fixed(value: number, digits: number): string {
  const text = Math.abs(value).toFixed(digits);
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

/** Decimals enough to show three figures of a number this size, and at least two. */
export function digitsFor(size: number): number {
  return size === 0 ? 2 : Math.min(12, Math.max(2, 2 - Math.floor(Math.log10(Math.abs(size)))));
}

export function figure(value: number): string {
  return fixed(value, digitsFor(value));
}

/** A number with commas between its thousands, rounded to that many significant digits. */
export function grouped(value: number, digits = 15): string {
  const text = String(Number(value.toPrecision(digits)));
  // The browser's own formats are slow at their first use, so only numbers with an exponent wait for them.
  if (text.includes("e")) return value.toLocaleString("en-US", { maximumSignificantDigits: digits });
  return text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

export function count(value: number): string {
  return Number.isSafeInteger(value) ? grouped(value, 16) : value.toLocaleString("en-US");
}

/** A sum of money, without its currency. It has decimals if the sum that it stands beside is small. */
export function money(value: number, beside = value): string {
  if (Math.abs(beside) < 100 && Math.abs(value) < 1000) return fixed(value, digitsFor(beside));
  return count(Math.round(value) || 0).replace("-", "−");
}

/** The size of a position: whole, or else with its cents. */
export function amount(value = 0): string {
  if (Number.isInteger(value)) return count(value);
  if (value < 1) return grouped(value, 3);
  return value.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
}

export function counted(value: number, noun: string, plural = `${noun}s`): string {
  return `${count(value)} ${value === 1 ? noun : plural}`;
}

/** A share as a percentage without binary dust: 0.07 gives 7, not 7.000000000000001. */
export function toPercent(share: number): number {
  return Number((100 * share).toPrecision(12));
}

export function level(share: number): string {
  return `${Number((100 * share).toPrecision(4))}%`;
}

export const months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export function date(iso: string): string {
  const [year, month, day] = iso.slice(0, 10).split("-").map(Number);
  return `${day} ${months[month - 1]} ${year} ${iso.slice(11).replace(/:00$/, "")}`.trim();
}

/** ", 1 Jan 2008 to 2 Feb 2009", or nothing without dates. */
export function span(first?: string, last?: string): string {
  return first && last ? `, ${date(first)} to ${date(last)}` : "";
}

/** "A, B and C". */
export function joined(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

export function capital(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** The word for a step of several series, which may differ in it. */
export function commonPeriod(periods: string[]): string {
  return periods.every((period) => period === periods[0]) ? (periods[0] ?? "day") : "period";
}
