import { signal } from "@preact/signals";

export const views = ["forecast", "backtest", "simulation", "learn"] as const;
export type View = (typeof views)[number];

export const view = signal<View>("forecast");

/** Shows a view, and makes the address say so. */
export function goTo(next: View): void {
  if (location.hash !== `#${next}`) history.pushState(null, "", `#${next}`);
  if (view.value !== next) scrollTo(0, 0);
  view.value = next;
}

/** Follows the address: a view's name, a place in Learn such as #learn-tail, or a shared link. */
export function followAddress(openLink: (fragment: string) => void): void {
  const follow = (): void => {
    const fragment = location.hash.slice(1);
    const named = fragment === "" ? "forecast" : views.find((name) => fragment.split("-")[0] === name);
    if (named && named !== view.value) scrollTo(0, 0);
    if (named) view.value = named;
    else openLink(fragment);
  };
  addEventListener("hashchange", follow);
  follow();
}
