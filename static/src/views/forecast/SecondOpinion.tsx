import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { catalog } from "../../engine/catalog";
import type { ModelFit } from "../../engine/types";
import { sentence } from "../../ui/notices";
import type { Forecast } from "../../workspace/analysis/analysis";
import { sizesOf } from "../../workspace/analysis/analysis";
import { groupFor } from "../../workspace/state/modelOptions";
import { useOtherFits } from "./asides";
import { chooseModel } from "./ModelBuilder";
import { Absence } from "./Pending";
import { inUnit } from "./units";

/** The models that the latest second opinion found unable to run on its window and level. */
export const refusedModels = signal<string[]>([]);

/** VaR and ES from one model of each family. It fills two places: its own, and a remark if they differ widely. */
export function SecondOpinion({ analysis }: { analysis: Forecast }): JSX.Element {
  const { auto, groups } = catalog;
  const { result, settings, sources } = analysis;
  const [chosen] = result.models;
  // The automatic choice stays in the list, so that a click can be undone by another.
  const models = [...new Set([auto.name, ...groupFor("secondOpinion", sources, sizesOf(settings)), settings.models[0]])];
  const others = useOtherFits(analysis, { models });
  const { answer, isStale } = others;
  useEffect(() => {
    refusedModels.value = answer?.refused.map(({ name }) => name) ?? [];
  }, [answer]);
  const fits = answer?.models ?? [];
  const deepest = Math.min(...fits.map(({ es }) => es));
  const along = (value: number): string => `${(100 * value) / deepest}%`;
  const brief = (value: number): string => inUnit(result, value).replace("%", "");
  const nameOf = (name: string): string => (name === groups.paperModel ? "The paper’s model" : name);
  const [longest] = fits.map(({ name, flag }) => nameOf(name) + (flag ? " *" : "")).sort((a, b) => b.length - a.length);
  const row = ({ name, about, flag, ...risk }: ModelFit): JSX.Element => (
    <li key={name}>
      <button
        type="button"
        aria-pressed={name === chosen.name}
        title={`${name}: ${about.description}.${flag ? ` Replaced: ${flag}.` : ""}`}
        onClick={() => chooseModel(name === answer?.auto?.model ? auto.name : name)}
      >
        <span class="name" data-longest={longest}>
          {nameOf(name)}
          {flag && " *"}
        </span>
        <span class="bars">
          <span class="es" style={{ width: along(risk.es) }} />
          <span class="var" style={{ width: along(risk.var) }} />
        </span>
        {(["var", "es"] as const).map((measure) => (
          <span key={measure}>
            <span class="unseen">{measure === "var" ? " VaR " : " ES "}</span>
            {brief(risk[measure])}
          </span>
        ))}
      </button>
    </li>
  );
  return (
    <>
      <section
        class="opinion"
        aria-label="A second opinion"
        aria-busy={isStale}
        style={{ "--characters": brief(Math.min(deepest, chosen.es)).length }}
      >
        <div class="opinion-head">
          <h2>A second opinion</h2>
          <span class="var">VaR</span>
          <span class="es">ES</span>
        </div>
        <ul>
          {fits.map(row)}
          {answer?.refused.map(({ name, why }) => (
            <li key={name}>
              <button type="button" title={sentence(why)} onClick={() => chooseModel(name)}>
                <span class="name">{nameOf(name)}</span> <span class="refused">can’t run here</span>
              </button>
            </li>
          ))}
        </ul>
        {!answer && <Absence fits={others} />}
        {fits.some(({ flag }) => flag) && <p class="muted">* The model’s own forecast was unusable, and was replaced.</p>}
      </section>
      {answer?.spread && (
        <p class="notice spread" data-testid="spread" aria-busy={isStale}>
          {answer.spread}
        </p>
      )}
    </>
  );
}
