import type { JSX } from "preact";
import { catalog } from "../../engine/catalog";
import type { SimulationOptions } from "../../engine/types";
import { ListField, NumberField, Select } from "../../ui/Fields";
import { toPercent } from "../../ui/format";
import { useEngine } from "../../ui/useEngine";
import { Presets, StartRow } from "../../workspace/studies/StudyParts";
import { quickDesign, simulations } from "../../workspace/studies/simulations";
import { processName } from "./process";

export function Setup(): JSX.Element {
  const settings = simulations.draft.value;
  const { process } = settings;
  const { fault } = useEngine("planSimulation", settings, [settings]);
  const defaults = catalog.value?.simulation;
  const usual = (name: keyof SimulationOptions): string => String(defaults?.[name] ?? "");
  const set =
    <Name extends keyof SimulationOptions>(name: Name) =>
    (value: SimulationOptions[Name]): void =>
      simulations.change({ [name]: value });
  const presets = [
    { name: "Quick look", about: "200 series and two grids; takes seconds", settings: { ...quickDesign, process } },
    {
      name: "The paper’s full design",
      about: "1,000 series and twelve grids; takes minutes",
      settings: { reps: 1000, grid: [3, 5, 10, 50], lowest: [0.005, 0.01, 0.015], process },
    },
  ];
  const start = (): void =>
    simulations.start({ kind: "simulation", title: `Simulation of ${processName(settings)}`, sources: [] });
  const [state, news] = process === "garch-t" ? ["variance", "squared return"] : ["volatility", "absolute return"];

  return (
    <>
      <h2>The process</h2>
      <p class="muted">
        Today’s {state} is ω, plus γ times yesterday’s {news}, plus δ times yesterday’s {state}. Shocks are Student’s t with ν
        degrees of freedom. The paper prints ω as 0.02, but its results come from 0.05.
      </p>
      <div class="fields">
        <Select
          label="Process"
          value={process ?? usual("process")}
          choices={[
            ["av-garch-t", "AV-GARCH-t"],
            ["garch-t", "GARCH-t"],
          ]}
          onChange={set("process")}
        />
        <NumberField label="Intercept, ω" value={settings.omega} placeholder={usual("omega")} onChange={set("omega")} />
        <NumberField label="Reaction, γ" value={settings.gamma} placeholder={usual("gamma")} onChange={set("gamma")} />
        <NumberField label="Memory, δ" value={settings.delta} placeholder={usual("delta")} onChange={set("delta")} />
        <NumberField label="Tail, ν" value={settings.nu} placeholder={usual("nu")} onChange={set("nu")} />
      </div>
      <h2>Design</h2>
      <Presets<SimulationOptions> presets={presets} draft={settings} onChoose={(chosen) => (simulations.draft.value = chosen)} />
      <div class="fields">
        <NumberField label="Series" value={settings.reps} placeholder={usual("reps")} onChange={set("reps")} />
        <NumberField label="Days in each" value={settings.n} placeholder={usual("n")} onChange={set("n")} />
        <ListField label="Grid sizes, M" value={settings.grid} placeholder={usual("grid")} onChange={set("grid")} />
        <ListField label="Lowest levels, %" percent value={settings.lowest} placeholder="automatic" onChange={set("lowest")} />
        <NumberField
          label="Tail probability, %"
          percent
          value={settings.alpha}
          placeholder={String(toPercent(defaults?.alpha ?? 0) || "")}
          onChange={set("alpha")}
        />
      </div>
      <details>
        <summary>Advanced</summary>
        <div class="fields">
          <NumberField label="Burn-in days" value={settings.burnIn} placeholder={usual("burnIn")} onChange={set("burnIn")} />
          <NumberField label="Persistence cap" value={settings.cap} placeholder={usual("cap")} onChange={set("cap")} />
          <NumberField label="Seed" value={settings.seed} placeholder={usual("seed")} onChange={set("seed")} />
        </div>
      </details>
      <StartRow label="Run the simulation" fault={fault} onStart={start} />
    </>
  );
}
