import type { JSX } from "preact";
import { date, digitsFor, figure, fixed, level } from "../../ui/format";
import { Term } from "../../ui/Term";
import type { Forecast } from "../../workspace/analysis/analysis";

export const defaultPosition = 10_000;

/** What a position loses at that return. A price's return is a logarithm, and is turned back. */
function money(position: number, percentReturn: number, fromPrices: boolean): string {
  const loss = -position * (fromPrices ? Math.expm1(percentReturn / 100) : percentReturn / 100);
  return loss.toLocaleString("en-US", loss < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

export function Answer({ analysis }: { analysis: Forecast }): JSX.Element {
  const { result, settings, sources } = analysis;
  const { kind, period } = sources[0].reading;
  const [model] = result.models;
  const position = settings.position ?? defaultPosition;
  const digits = digitsFor(model.var);
  const odds = 1 / result.alpha;
  const measures = [
    { id: "var", name: "Value-at-Risk", value: model.var, truth: result.truth?.var.at(-1) },
    { id: "es", name: "Expected Shortfall", value: model.es, truth: result.truth?.es.at(-1) },
  ];
  return (
    <div class="answer">
      <h2>
        {result.window.last ? `For the ${period} after ${date(result.window.last)}` : `For the next ${period}`}
        <span class="muted">
          {" "}
          · {level(result.alpha)} level · {model.name}
        </span>
      </h2>
      <dl class="measures">
        {measures.map(({ id, name, value, truth }) => (
          <div key={id} class={id}>
            <dt>
              <Term to="tail">{name}</Term>
            </dt>
            <dd class="big" data-testid={`forecast-${id}`} data-value={value}>
              {fixed(value, digits)}%
            </dd>
            {position > 0 && (
              <dd data-testid={`money-${id}`}>
                about <strong>{money(position, value, kind === "prices")}</strong> lost on {position.toLocaleString("en-US")}
              </dd>
            )}
            {truth !== undefined && <dd data-testid={`true-${id}`}>true value {figure(truth)}%</dd>}
          </div>
        ))}
      </dl>
      <p class="prose">
        There is a {level(result.alpha)} chance, about 1 in {Math.round(odds)}, of losing more than{" "}
        <strong>{fixed(-model.var, digits)}%</strong> in the next {period}. If that happens, expect the loss to be{" "}
        <strong>{fixed(-model.es, digits)}%</strong> on average.{" "}
        {kind === "prices" && <span class="muted">These are log returns, so the loss in money is a shade less.</span>}
      </p>
      {position <= 0 && (
        <p class="fault">Type a position above zero to see the loss in money: the forecast is for holding the asset.</p>
      )}
    </div>
  );
}
