import { signal } from "@preact/signals";

export const views = ["forecast", "data", "backtest", "judge", "simulation", "learn", "solve", "comparison"] as const;
export type View = (typeof views)[number];

export const view = signal<View>("forecast");

/** Shows a view. The shell makes the address follow. */
export function goTo(next: View): void {
  if (view.peek() !== next) scrollTo(0, 0);
  view.value = next;
}
