import type { JSX } from "preact";
import type { Fitted, Realised } from "../../engine/types";
import { amount, count, date, level, money } from "../../ui/format";
import { FailedChecks } from "../../ui/Messages";
import { Term } from "../../ui/Term";
import type { Forecast } from "../../workspace/analysis/analysis";
import { dataWarnings } from "../../workspace/analysis/describe";
import { DataDoubts } from "../../workspace/intake/Doubts";
import { usualAlphas } from "../../workspace/parts/SharedControls";
import { useOtherFits } from "./asides";
import { isReplacement } from "./Interval";
import { horizonText, inUnit } from "./units";

function InMoney({ result, id }: { result: Fitted; id: "var" | "es" }): JSX.Element | null {
  const [{ money: gained }] = result.models;
  if (!gained) return null;
  return (
    <dd data-testid={`money-${id}`}>
      <strong>{money(Math.abs(gained[id]), gained.es)}</strong> {gained[id] > 0 ? "gained" : "lost"} on{" "}
      {amount(result.settings.amount)}
    </dd>
  );
}

/** Once the controls rest, the answer is also held against those that the other confidence buttons would give. */
function Checks({ analysis }: { analysis: Forecast }): JSX.Element {
  const { result } = analysis;
  const { answer, isStale } = useOtherFits(analysis, { checkAgainst: usualAlphas });
  const crossings = isStale ? [] : (answer?.failedChecks ?? []).filter(({ kind }) => kind === "levels-cross");
  const replaced = result.models[0].warnings.filter((warning) => isReplacement(result, warning));
  const checks = [
    ...replaced.map((text) => ({ kind: "replaced", model: "", text })),
    ...(result.failedChecks ?? []),
    ...crossings,
  ];
  return <FailedChecks checks={checks} />;
}

function InWords({ result }: { result: Fitted }): JSX.Element {
  const [model] = result.models;
  const sized = (value: number): JSX.Element => <strong>{inUnit(result, Math.abs(value))}</strong>;
  return (
    <p class="in-words">
      There {result.outcome ? "was" : "is"} a {level(result.alpha)} chance, about 1 in {count(Math.round(1 / result.alpha))}, of{" "}
      {model.var > 0 ? "gaining less" : "losing more"} than {sized(model.var)} in the next {horizonText(result)}. Such{" "}
      {model.var > 0 ? `an outcome would average a ${model.es > 0 ? "gain" : "loss"} of` : "a loss would average"}{" "}
      {sized(model.es)}.
    </p>
  );
}

function Outcome({ result, outcome }: { result: Fitted; outcome: Realised }): JSX.Element {
  const [model] = result.models;
  const verdict = outcome.return < model.es ? "Beyond VaR and ES" : outcome.return < model.var ? "Beyond VaR" : "Within VaR";
  return (
    <div class="happened">
      <dt>What happened</dt>
      <dd class="big" data-testid="forecast-outcome" data-value={outcome.return}>
        {outcome.return > 0 && "+"}
        {inUnit(result, outcome.return)}
      </dd>
      <dd class={outcome.return < model.var ? "fault" : undefined}>{verdict}</dd>
    </div>
  );
}

function when(result: Fitted): string {
  const { outcome, window } = result;
  if (outcome)
    return outcome.first === outcome.last
      ? `For ${date(outcome.first)}`
      : `For the ${horizonText(result)} from ${date(outcome.first)}`;
  return window.last ? `For the ${horizonText(result)} after ${date(window.last)}` : `For the next ${horizonText(result)}`;
}

export function Answer({ analysis, onCheck }: { analysis: Forecast; onCheck: () => void }): JSX.Element {
  const { result } = analysis;
  const [model] = result.models;
  const { horizon } = result.settings;
  const names = { var: "Value-at-Risk", es: "Expected Shortfall" };
  return (
    <section class="answer" aria-label="The forecast">
      <h2>
        {when(result)}{" "}
        <span class="muted">
          {level(1 - result.alpha)} confidence ·{" "}
          <span data-testid="forecast-model" data-value={model.name}>
            {model.name}
          </span>
        </span>
      </h2>
      <dl class="measures" style={{ "--characters": Math.max(7, inUnit(result, model.es).length) }}>
        {(["var", "es"] as const).map((id) => (
          <div key={id} class={id}>
            <dt>
              <Term to="tail">{names[id]}</Term>
            </dt>
            <dd class="big" data-testid={`forecast-${id}`} data-value={model[id]}>
              {inUnit(result, model[id])}
            </dd>
            <InMoney result={result} id={id} />
            {horizon > 1 && (
              <dd data-testid={`root-time-${id}`} data-value={model.rootTime[id]}>
                {inUnit(result, model.rootTime[id])}
                {model.rootTimeMoney && ` (${money(model.rootTimeMoney[id], model.rootTimeMoney.es)})`} by the{" "}
                <Term to="horizon">√{horizon} rule</Term>
              </dd>
            )}
            {result.truth && <dd data-testid={`true-${id}`}>true value {inUnit(result, result.truth[id].at(-1) as number)}</dd>}
          </div>
        ))}
        {result.outcome && <Outcome result={result} outcome={result.outcome} />}
      </dl>
      <InWords result={result} />
      <Checks analysis={analysis} />
      <DataDoubts sources={analysis.sources} warnings={dataWarnings(analysis.sources, result)} onCheck={onCheck} />
    </section>
  );
}
