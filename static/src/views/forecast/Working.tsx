import type { JSX } from "preact";
import type { Fitted, ModelFit } from "../../engine/types";
import { level } from "../../ui/format";
import { Methods } from "../../ui/Methods";
import { WorkedSteps } from "../../ui/WorkedSteps";
import type { Forecast } from "../../workspace/analysis/analysis";
import { useOtherFits } from "./asides";
import { intervalOf } from "./Interval";
import { Parameters } from "./Parameters";
import { Pending } from "./Pending";
import { methodsText } from "./report";
import { horizonText, inUnit } from "./units";

/** The steps print six digits, so a fit that differs by less than this share is the same answer. */
const sameWithin = 5e-6;

/** The steps come from a new fit. A stored answer may be another, if an earlier release gave it. */
function whyNotItsWorking({ models: [stored] }: Fitted, worked: ModelFit): string | undefined {
  const isSame = (measure: "var" | "es"): boolean =>
    Math.abs(worked[measure] - stored[measure]) <= sameWithin * Math.abs(stored[measure]);
  if (isSame("var") && isSame("es")) return worked.whyNoWorking;
  const figures = (model: ModelFit): string =>
    `VaR ${model.var.toPrecision(6)} and ES ${model.es.toPrecision(6)}`.replaceAll(" -", " −");
  return (
    `There is no working for this stored answer, which has ${figures(stored)}. This release gives ${figures(worked)} for the ` +
    "same question, so its steps would not lead there. Change a setting to get a new answer with its working."
  );
}

function Steps({ analysis }: { analysis: Forecast }): JSX.Element {
  const { result } = analysis;
  const [model] = result.models;
  const fits = useOtherFits(analysis, { models: [model.name], working: true });
  const { answer, isStale } = fits;
  const worked = answer?.models[0];
  const whyNot = worked && !isStale && whyNotItsWorking(result, worked);
  return (
    <Pending fits={fits}>
      {whyNot && <p class="card">{whyNot}</p>}
      {!whyNot && answer && worked?.working && (
        <WorkedSteps
          title={`The working of ${worked.name}`}
          opening={`${worked.about.description}. The tail’s probability is α = ${answer.alpha}. Numbers are rounded, so a calculator can differ by one in the last digit.`}
          steps={worked.working}
          areEquations
          closing={`So for the next ${horizonText(answer)}, at ${level(1 - answer.alpha)} confidence, VaR is ${inUnit(answer, worked.var)} and ES is ${inUnit(answer, worked.es)}.`}
        />
      )}
    </Pending>
  );
}

/** How the answer came about: the steps, the fitted parameters, and a paragraph for a report. */
export function Working({ analysis }: { analysis: Forecast }): JSX.Element {
  return (
    <>
      <Steps analysis={analysis} />
      <Parameters result={analysis.result} />
      <Methods text={methodsText(analysis, intervalOf(analysis.result))} />
    </>
  );
}
