import type { ComponentChildren, JSX } from "preact";

export type Place =
  | "methods"
  | "clusters"
  | "diversification"
  | "horizon"
  | "tail"
  | "average"
  | "caviar"
  | "weights"
  | "bias"
  | "study"
  | "interval"
  | "steady"
  | "backtest";

/** A term that links to its explanation. */
export function Term({ to, children }: { to: Place; children: ComponentChildren }): JSX.Element {
  return (
    <a class="term" href={`#learn-${to}`}>
      {children}
    </a>
  );
}
