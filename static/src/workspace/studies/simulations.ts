import type { SimulationOptions } from "../../engine/types";
import type { Simulation } from "../analysis/analysis";
import { Study } from "./Study";

export const quickDesign: SimulationOptions = { reps: 200, grid: [3, 10] };

export const simulations = new Study<Simulation, "Simulation">("Simulation", quickDesign, ({ settings }) => settings, true);
