// The same answer is kept only once, however the controls came back to it.
import { effect, untracked } from "@preact/signals";
import { announce } from "../../ui/notices";
import { sizesOf } from "../analysis/analysis";
import { sameSeries } from "../state/question";
import { setCompared } from "../storage/compared";
import { titleOf } from "../storage/store";
import { type Comparable, type Kept, kept } from "./kept";

/** A longer list of daily values follows from the data and the settings, and would be slow to compare. */
const longestList = 100;

const essences = new WeakMap<Comparable, string>();

/** Results are compared because they have every default filled in. It does not matter whether `auto` chose the model. */
function essence(analysis: Comparable): string {
  const known = essences.get(analysis);
  if (known) return known;
  const brief = (key: string, value: unknown): unknown =>
    key === "auto" || (Array.isArray(value) && value.length > longestList) ? undefined : value;
  const sizes = analysis.kind === "judge" ? undefined : sizesOf(analysis.settings);
  const text = JSON.stringify([analysis.version, String(sizes), analysis.result], brief);
  essences.set(analysis, text);
  return text;
}

function areTwins(first: Kept, second: Kept): boolean {
  const [one, other] = [first.analysis, second.analysis];
  if (!one?.result || !other?.result || one.kind !== other.kind || titleOf(first) !== titleOf(second)) return false;
  return sameSeries(one.sources, other.sources) && essence(one) === essence(other);
}

export function watchTwins(): void {
  effect(() => {
    const entries = kept.value;
    const earlier = entries.find((entry, i) => entries.slice(i + 1).some((later) => areTwins(entry, later)));
    if (!earlier) return;
    setCompared([earlier.id], false);
    untracked(() => announce("The same answer was already kept, so Side by side shows it only once."));
  });
}
