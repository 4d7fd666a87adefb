import type { JSX } from "preact";
import { catalog, families, knownModels, weightedName } from "../../engine/catalog";
import { conventions } from "../../engine/generated";
import type { Fitted, ModelInfo, ModelOptions, ModelParts } from "../../engine/types";
import { type Choice, Options, Select } from "../../ui/Fields";
import { GridSlider } from "../../ui/modelSliders";
import { Term } from "../../ui/Term";
import { sizesOf } from "../../workspace/analysis/analysis";
import { ConventionControls, type ConventionName } from "../../workspace/parts/ConventionControls";
import { askedForecast } from "../../workspace/state/forecast";
import { hasRanges } from "../../workspace/state/modelOptions";
import { settings } from "../../workspace/state/workspace";
import { showDetail } from "./details";
import { build, built, chooseModel, ModelBuilder, partsOf } from "./ModelBuilder";
import { refusedModels } from "./SecondOpinion";

interface Props {
  result: Fitted;
}

/** The parts of the model that was last put together here, which the catalog may not list. */
let composed: ModelParts = {};

/** The model that the controls ask for. Until an unlisted one is fitted, its family's first stands in. */
export function askedModel({ result }: Props): ModelInfo {
  const [name] = settings.value.models;
  const listed = knownModels.find((model) => model.name === name);
  if (listed || name !== weightedName(composed)) return listed ?? result.models[0].about;
  const relative = catalog.models.find(
    ({ parts }) => parts.estimator === composed.estimator && parts.quantiles === composed.quantiles,
  );
  return { ...(relative ?? result.models[0].about), name, parts: composed };
}

function changeParts(props: Props, change: ModelParts): void {
  const { parts } = askedModel(props);
  const paper = catalog.models.find(({ name }) => name === catalog.groups.paperModel)?.parts;
  composed = { ...paper, ...(parts.estimator ? parts : parts.quantiles && { quantiles: parts.quantiles }), ...change };
  chooseModel(weightedName(composed));
}

function Attribution({ result }: Props): JSX.Element {
  const { about } = result.models[0];
  const { paperModel } = catalog.groups;
  const isOurs = about.origin === "extension";
  return (
    <p class="muted" data-testid="model-line">
      <strong>{about.name}</strong>:{" "}
      {about.parts.estimator?.startsWith("WQ") && !isOurs && (
        <>
          <Term to="tail">Storti and Wang’s weighted-quantile method</Term>.{" "}
        </>
      )}
      {result.auto?.why ?? (isOurs ? "" : `${about.description}.`)}{" "}
      {isOurs && (
        <>
          This weighted-quantile model is <Term to="steady">our extension</Term>, not Storti and Wang’s, and its fit includes
          prior beliefs about daily returns.{" "}
        </>
      )}
      {about.uses.range &&
        `${result.auto ? "It" : "With each day’s high and low, it"} uses more data than the paper’s models do. `}
      {about.name !== paperModel && !refusedModels.value.includes(paperModel) && (
        <button type="button" class="link" onClick={() => chooseModel(paperModel)}>
          Use the paper’s model
        </button>
      )}
    </p>
  );
}

/** The catalog lists these pairings, but the menu leaves them to the builder, to stay short. */
const onlyBuilt = ["GARCH-Skew-t", "EGARCH-t", "FHS-GJR", "EVT-GJR"];
const buildEntry = "build";

function isBuilding(): boolean {
  const { models } = catalog;
  const [name] = settings.value.models;
  const isInMenu = models.some((model) => model.name === name) && !onlyBuilt.includes(name);
  return !!partsOf(name) && (name === built.value || !isInMenu);
}

function ownConventions(props: Props): ConventionName[] {
  const { uses } = askedModel(props);
  return conventions.filter(({ name, isPart }) => isPart && uses[name as keyof ModelOptions]).map(({ name }) => name);
}

/** The conventions whose fields stand under the menu. */
export function besideModel(props: Props): ConventionName[] {
  return isBuilding() ? ["mean", ...ownConventions(props)] : ownConventions(props);
}

function choice(model: { name: string; label: string }): Choice {
  return [model.name, `${model.name} · ${model.label}`];
}

function MenuGroups(): JSX.Element {
  const { models, estimators, groups } = catalog;
  const isGrouped = ({ name, parts, uses }: ModelInfo): boolean =>
    !parts.estimator && !uses.range && name !== groups.steadyModel && !onlyBuilt.includes(name);
  const isTextbook = (members: ModelInfo[]): number => Number(members[0].origin === "textbook");
  const sorted = families(models.filter(isGrouped)).sort(([, a], [, b]) => isTextbook(b) - isTextbook(a));
  return (
    <>
      {sorted.map(([family, members]) => (
        <optgroup key={family} label={family}>
          <Options choices={members.map(choice)} />
        </optgroup>
      ))}
      <optgroup label="Weighted quantiles (their VaR is CAViaR’s)">
        <Options choices={estimators.map(choice)} />
      </optgroup>
    </>
  );
}

/** The same element each time, which Preact does not draw again. */
const menuGroups = <MenuGroups />;

function Menu(props: Props): JSX.Element {
  const { auto, models, estimators, groups } = catalog;
  const [name] = settings.value.models;
  const asked = askedModel(props);
  const offersRanges = name === groups.rangeModel || hasRanges(askedForecast.value.sources, sizesOf(settings.value));
  const first: Choice[] = [
    choice(auto),
    choice({ name: groups.paperModel, label: "The paper’s, on CAViaR’s VaR" }),
    ...models.filter((model) => model.name === groups.steadyModel || (model.uses.range && offersRanges)).map(choice),
    [buildEntry, "Build a model…"],
  ];
  const choose = (chosen: string): void => {
    built.value = "";
    if (chosen === buildEntry) build(name);
    else if (estimators.some((estimator) => estimator.name === chosen)) changeParts(props, { estimator: chosen });
    else chooseModel(chosen);
  };
  const listed = first.some(([value]) => value === name) ? name : (asked.parts.estimator ?? asked.name);
  return (
    <Select label="Model" value={isBuilding() ? buildEntry : listed} choices={first} onChange={choose}>
      {menuGroups}
    </Select>
  );
}

export function ModelControl(props: Props): JSX.Element {
  const asked = askedModel(props);
  return (
    <div class="explained">
      <Menu {...props} />
      {besideModel(props).length > 0 && (
        <div class="fields model-parts">
          {isBuilding() && <ModelBuilder name={asked.name} />}
          <ConventionControls models={[asked]} only={ownConventions(props)} />
          {asked.uses.threshold && (
            <button type="button" class="link" onClick={() => showDetail("The tail")}>
              Choose it on a plot
            </button>
          )}
        </div>
      )}
      <Attribution {...props} />
    </div>
  );
}

/** The grid of a model that has one to choose. They go in a .fields. */
export function GridFields(props: Props): JSX.Element | null {
  const { estimator, grid = 0, quantiles = "" } = askedModel(props).parts;
  if (!estimator) return null;
  return (
    <>
      <div class="wide">
        <Select
          label="Quantile model"
          value={quantiles}
          choices={catalog.quantiles.map(({ name, label }) => [name, `${label} · ${name}`])}
          onChange={(quantiles) => changeParts(props, { quantiles })}
        />
      </div>
      <div class="wide">
        <GridSlider value={grid} onChange={(grid) => changeParts(props, { grid })} />
      </div>
    </>
  );
}
