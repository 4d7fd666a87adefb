import type { JSX } from "preact";
import { catalog } from "../../engine/catalog";
import type { SimulationOptions } from "../../engine/types";
import { ListField, NumberField, Select } from "../../ui/Fields";
import { useEngine } from "../../ui/useEngine";
import { ConfidenceControl } from "../../workspace/parts/SharedControls";
import { quickDesign, withSimulation } from "../../workspace/state/question";
import { ask } from "../../workspace/state/workspace";
import { Presets, StartRow } from "../../workspace/studies/StudyParts";
import { askedSimulation, simulations } from "../../workspace/studies/studies";
import { processName } from "./process";

export function Setup(): JSX.Element {
  const asked = askedSimulation.value;
  const { settings } = asked;
  const { process, alpha } = settings;
  const { fault } = useEngine("planSimulation", settings, [settings]);
  const defaults = catalog.simulation;
  const usual = (name: keyof SimulationOptions): string => String(defaults[name] ?? "");
  const set =
    <Name extends keyof SimulationOptions>(name: Name) =>
    (value: SimulationOptions[Name]): void =>
      ask((was) => withSimulation(was, { ...was.simulation, [name]: value }));
  const presets = [
    { name: "Quick look", about: "200 series, 2 grids: seconds", settings: { ...quickDesign, process, alpha } },
    {
      name: "The paper’s full design",
      about: "1,000 series, 12 grids: minutes",
      settings: { reps: 1000, grid: [3, 5, 10, 50], lowest: [0.005, 0.01, 0.015], process, alpha },
    },
  ];
  const start = (): void => simulations.start({ ...asked, kind: "simulation", title: `Simulation of ${processName(settings)}` });
  const [state, news] = process === "garch-t" ? ["variance", "squared return"] : ["volatility", "absolute return"];

  const field = (
    name: "omega" | "gamma" | "delta" | "nu" | "reps" | "n" | "burnIn" | "cap" | "seed",
    label: string,
  ): JSX.Element => <NumberField label={label} value={settings[name]} placeholder={usual(name)} onChange={set(name)} />;

  return (
    <section class="controls" aria-label="Settings of the simulation">
      <Presets<SimulationOptions>
        presets={presets}
        draft={settings}
        onChoose={(chosen) => ask((was) => withSimulation(was, chosen))}
      />
      <ConfidenceControl alpha={alpha ?? defaults.alpha} />
      <div class="fields">
        <div class="wide">
          <Select
            label="Process"
            value={process ?? usual("process")}
            choices={[
              ["av-garch-t", "Volatility clusters · AV-GARCH-t"],
              ["garch-t", "Variance clusters · GARCH-t"],
            ]}
            onChange={set("process")}
          />
        </div>
        {field("reps", "Series")}
        {field("n", "Days in each")}
      </div>
      <StartRow label="Run the simulation" fault={fault} onStart={start} />
      <details>
        <summary>The process’s parameters</summary>
        <div class="fields">
          <p class="muted wide">
            Today’s {state} is ω, plus γ times yesterday’s {news}, plus δ times yesterday’s {state}. Shocks are Student’s t with ν
            degrees of freedom. The paper prints ω as 0.02, but its results come from 0.05.
          </p>
          {field("omega", "Intercept, ω")}
          {field("gamma", "Reaction, γ")}
          {field("delta", "Memory, δ")}
          {field("nu", "Tail, ν")}
        </div>
      </details>
      <details>
        <summary>More settings</summary>
        <div class="fields">
          <ListField label="Grid sizes, M" value={settings.grid} placeholder={usual("grid")} onChange={set("grid")} />
          <ListField label="Lowest levels, %" percent value={settings.lowest} placeholder="automatic" onChange={set("lowest")} />
          {field("burnIn", "Burn-in days")}
          {field("cap", "Persistence cap")}
          {field("seed", "Seed")}
        </div>
      </details>
    </section>
  );
}
