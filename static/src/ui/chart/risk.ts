import type { Trace } from "./spec";

/** Returns against their VaR and ES, with the violations marked. */
export function riskTraces(
  returns: number[],
  path: { var: (number | null)[]; es: (number | null)[] },
  isViolation: (day: number) => boolean,
): Trace[] {
  return [
    { label: "Return", values: returns, colour: "returns", style: "thin" },
    { label: "VaR", values: path.var, colour: "var" },
    { label: "ES", values: path.es, colour: "es" },
    { label: "Violation", values: returns.map((r, day) => (isViolation(day) ? r : null)), colour: "ink", style: "dots" },
  ];
}
