import type { JSX } from "preact";
import { families, weightedName } from "../../engine/catalog";
import type { CatalogInfo, Fitted, ModelInfo, ModelParts } from "../../engine/types";
import { type Choice, Options, Select } from "../../ui/Fields";
import { GridSlider } from "../../ui/modelSliders";
import { Term } from "../../ui/Term";
import { changeSettings, settings } from "../../workspace/state/workspace";

interface Props {
  catalog: CatalogInfo;
  result: Fitted;
}

/** The parts of the model that was last put together here, which the catalog may not list. */
let composed: ModelParts = {};

/** The model that the controls ask for. Until an unlisted one is fitted, its family's first stands in. */
export function askedModel({ catalog, result }: Props): ModelInfo {
  const [name] = settings.value.models;
  const listed = catalog.models.find((model) => model.name === name);
  if (listed || name !== weightedName(composed)) return listed ?? result.models[0].about;
  const relative = catalog.models.find(
    ({ parts }) => parts.estimator === composed.estimator && parts.quantiles === composed.quantiles,
  );
  return { ...(relative ?? result.models[0].about), name, parts: composed };
}

function changeParts(props: Props, change: ModelParts): void {
  const { parts } = askedModel(props);
  const paper = props.catalog.models.find(({ name }) => name === props.catalog.groups.paperModel)?.parts;
  composed = { ...paper, ...(parts.estimator ? parts : parts.quantiles && { quantiles: parts.quantiles }), ...change };
  changeSettings({ models: [weightedName(composed)] });
}

function Attribution({ catalog, result }: Props): JSX.Element {
  const { about } = result.models[0];
  const { paperModel } = catalog.groups;
  const isOurs = about.origin === "extension";
  return (
    <p class="muted" data-testid="model-line">
      <strong>{about.name}</strong>: {result.auto?.why ?? (isOurs ? "" : `${about.description}.`)}{" "}
      {isOurs && (
        <>
          This is <Term to="steady">our extension</Term>, not Storti and Wang’s, and its penalty holds prior beliefs about daily
          returns.{" "}
        </>
      )}
      {about.name !== paperModel && (
        <button type="button" class="link" onClick={() => changeSettings({ models: [paperModel] })}>
          Use the paper’s model
        </button>
      )}
    </p>
  );
}

export function ModelControl(props: Props): JSX.Element {
  const { auto, models, estimators, groups } = props.catalog;
  const [name] = settings.value.models;
  const asked = askedModel(props);
  const choice = (model: { name: string; label: string }): Choice => [model.name, `${model.label} · ${model.name}`];
  const first: Choice[] = [
    [auto.name, `${auto.label} · ${auto.name}`],
    choice({ name: groups.paperModel, label: "The paper’s model" }),
    ...models.filter((model) => model.name === groups.steadyModel).map(choice),
  ];
  const isFirst = (model: string): boolean => first.some(([value]) => value === model);
  const rest = families(models.filter((model) => !model.parts.estimator && !isFirst(model.name)));
  const isTextbook = (members: ModelInfo[]): number => Number(members[0].origin === "textbook");
  const choose = (chosen: string): void =>
    estimators.some((estimator) => estimator.name === chosen)
      ? changeParts(props, { estimator: chosen })
      : changeSettings({ models: [chosen] });
  return (
    <div class="explained">
      <Select
        label="Model"
        value={isFirst(name) ? name : (asked.parts.estimator ?? asked.name)}
        choices={first}
        onChange={choose}
      >
        {rest
          .sort(([, a], [, b]) => isTextbook(b) - isTextbook(a))
          .map(([family, members]) => (
            <optgroup key={family} label={family}>
              <Options choices={members.map(choice)} />
            </optgroup>
          ))}
        <optgroup label="Weighted quantiles, part by part">
          <Options choices={estimators.map(choice)} />
        </optgroup>
      </Select>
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
          choices={props.catalog.quantiles.map(({ name, label }) => [name, `${label} · ${name}`])}
          onChange={(quantiles) => changeParts(props, { quantiles })}
        />
      </div>
      <div class="wide">
        <GridSlider value={grid} onChange={(grid) => changeParts(props, { grid })} />
      </div>
    </>
  );
}
