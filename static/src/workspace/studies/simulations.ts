import { computed, effect, untracked } from "@preact/signals";
import type { SimulationOptions } from "../../engine/types";
import type { Simulation } from "../analysis/analysis";
import { shared } from "../state/workspace";
import { Study } from "./Study";

export const quickDesign: SimulationOptions = { reps: 200, grid: [3, 10] };

export const simulations = new Study<Simulation, "Simulation">("Simulation", quickDesign, ({ settings }) => settings, true);

// Of the shared settings, only the level means anything here.
const sharedAlpha = computed(() => shared.value.alpha);
effect(() => {
  const alpha = sharedAlpha.value;
  untracked(() => simulations.change({ alpha }));
});
