import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { catalog, modelsNamed } from "../../engine/catalog";
import type { ModelInfo, ModelOptions } from "../../engine/types";
import { Select } from "../../ui/Fields";
import { announce } from "../../ui/notices";
import { chooseTab } from "../../ui/Tabs";
import { ConventionControls } from "../../workspace/parts/ConventionControls";
import { optionsNotUsedBy } from "../../workspace/state/modelOptions";
import { changeSettings, settings } from "../../workspace/state/workspace";
import { details } from "./details";

/** The model that was last built here. The builder stays unfolded for it, even if the menu lists it too. */
export const built = signal("");

const firstBuilt = "GARCH-t";
const { volatilities, tails, models: pairings } = catalog.builder;

/** The places of a model's volatility and tail among the builder's, if it is such a pairing. */
export function partsOf(name: string): { volatility: number; tail: number } | undefined {
  const volatility = pairings.findIndex((row) => row.some((model) => model.name === name));
  if (volatility < 0) return undefined;
  return { volatility, tail: pairings[volatility].findIndex((model) => model.name === name) };
}

/** EVT's threshold is in σ for a filtered model, and else in the unit of the returns. Other models in between don't change that. */
let lastTail: { threshold?: number; isFiltered?: boolean } = {};

function isThresholdFiltered(): boolean | undefined {
  const { models, compare = [], threshold } = settings.value;
  const userAmong = (names: string[]): ModelInfo | undefined => modelsNamed(names)?.find(({ uses }) => uses.threshold);
  const filters = (model?: ModelInfo): boolean | undefined => model && !!model.filters;
  const remembered = lastTail.threshold === threshold ? lastTail.isFiltered : undefined;
  lastTail = { threshold, isFiltered: filters(userAmong(models)) ?? remembered ?? filters(userAmong(compare)) };
  return lastTail.isFiltered;
}

/** Changes the model, and opens the tab of its own picture if it has one. */
export function chooseModel(name: string): void {
  const after = modelsNamed([name])?.[0];
  const wasFiltered = isThresholdFiltered();
  const { threshold } = settings.value;
  // A part of the old model must not go on, out of sight, in the models beside the new one. A threshold waits for its next model.
  const cleared = optionsNotUsedBy(after ? [after] : [])
    .filter((option) => option.isPart && option.name !== "threshold")
    .filter((option) => settings.value[option.name as keyof ModelOptions] !== undefined)
    .map((option) => [option.name, `“${option.label}” was cleared, because the new model does not use it.`]);
  if (threshold && after?.uses.threshold && !!after.filters !== wasFiltered) {
    const unit = after.filters ? "standard deviations" : "the unit of the returns";
    cleared.push(["threshold", `The threshold ${threshold} was cleared, because ${name} needs one in ${unit}.`]);
  }
  changeSettings({ models: [name], ...Object.fromEntries(cleared.map(([setting]) => [setting, undefined])) });
  if (cleared.length > 0) announce(cleared.map(([, why]) => why).join(" "));
  if (after && (after.uses.threshold || after.draws)) chooseTab(details, "The tail");
}

/** Unfolds the builder on a model, or on a common one if that is not made of its parts. */
export function build(name: string): void {
  built.value = partsOf(name) ? name : firstBuilt;
  chooseModel(built.value);
}

/** The three choices that make a model. They go in a .fields. */
export function ModelBuilder({ name }: { name: string }): JSX.Element {
  const { volatility = 0, tail = 0 } = partsOf(name) ?? {};
  return (
    <>
      <ConventionControls only={["mean"]} />
      <Select
        label="Volatility"
        value={volatilities[volatility]}
        choices={volatilities}
        onChange={(label) => build(pairings[volatilities.indexOf(label)][tail].name)}
      />
      <div class="wide">
        <Select
          label="Distribution or tail"
          value={tails[tail]}
          choices={tails}
          onChange={(label) => build(pairings[volatility][tails.indexOf(label)].name)}
        />
      </div>
    </>
  );
}
