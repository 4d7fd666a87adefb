// How a forecast's numbers and its period are said.

import type { FitAnswer } from "../../engine/types";
import { counted, date, digitsFor, fixed, money } from "../../ui/format";

/** A return, or a profit, in the result's unit. */
export function inUnit({ unit, models }: FitAnswer, value: number): string {
  return unit === "money" ? money(value, models[0].var) : `${fixed(value, digitsFor(models[0].var))}%`;
}

/** A heading with the result's unit. */
export function headed({ unit }: FitAnswer, name: string): string {
  return unit === "money" ? name : `${name}, %`;
}

export function axisLabel({ unit }: FitAnswer): string {
  return unit === "money" ? "Profit" : "Return, %";
}

/** "day", or "10 days". */
export function horizonText({ settings, position }: FitAnswer): string {
  return settings.horizon === 1 ? position.step : counted(settings.horizon, position.step);
}

/** "the 10 days after 2 Feb 2009". */
export function forecastPeriod(result: FitAnswer): string {
  return `the ${horizonText(result)} after ${result.window.last ? date(result.window.last) : "the window"}`;
}

/** "−1.41% to −1.90%", with the smaller loss first. */
export function endsText(result: FitAnswer, [larger, smaller]: number[]): string {
  return `${inUnit(result, smaller)} to ${inUnit(result, larger)}`;
}
