import type { JSX } from "preact";
import type { Fitted, Realised } from "../../engine/types";
import { count, date, level, money } from "../../ui/format";
import { Term } from "../../ui/Term";
import type { Forecast } from "../../workspace/analysis/analysis";
import { UnitRepairs } from "../../workspace/intake/UnitRepairs";
import { usualAmount } from "../../workspace/state/position";
import { ahead, gain, inUnit } from "./units";

function InMoney({
  result,
  amount,
  value,
  id,
}: {
  result: Fitted;
  amount: number;
  value: number;
  id: string;
}): JSX.Element | null {
  if (result.unit === "money" || amount <= 0) return null;
  const gained = gain(result, amount, value);
  return (
    <dd data-testid={`money-${id}`}>
      <strong>{money(Math.abs(gained), gain(result, amount, result.models[0].es))}</strong> {gained > 0 ? "gained" : "lost"} on{" "}
      {count(amount)}
    </dd>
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
    return outcome.first === outcome.last ? `For ${date(outcome.first)}` : `For the ${ahead(result)} from ${date(outcome.first)}`;
  return window.last ? `For the ${ahead(result)} after ${date(window.last)}` : `For the next ${ahead(result)}`;
}

export function Answer({ analysis }: { analysis: Forecast }): JSX.Element {
  const { result, settings } = analysis;
  const [model] = result.models;
  const amount = settings.position ?? usualAmount;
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
            <InMoney result={result} amount={amount} value={model[id]} id={id} />
            {horizon > 1 && (
              <dd data-testid={`root-time-${id}`} data-value={model.rootTime[id]}>
                {inUnit(result, model.rootTime[id])} by the <Term to="horizon">√{horizon} rule</Term>
              </dd>
            )}
            {result.truth && <dd data-testid={`true-${id}`}>true value {inUnit(result, result.truth[id].at(-1) as number)}</dd>}
          </div>
        ))}
        {result.outcome && <Outcome result={result} outcome={result.outcome} />}
      </dl>
      <p class="in-words">
        There {result.outcome ? "was" : "is"} a {level(result.alpha)} chance, about 1 in {count(Math.round(1 / result.alpha))}, of
        losing more than <strong>{inUnit(result, -model.var)}</strong> in the next {ahead(result)}. Such a loss would average{" "}
        <strong>{inUnit(result, -model.es)}</strong>.
      </p>
      <UnitRepairs sources={analysis.sources} />
    </section>
  );
}
