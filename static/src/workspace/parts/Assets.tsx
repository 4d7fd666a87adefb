import type { JSX } from "preact";
import { NumberField } from "../../ui/Fields";
import { count, counted, toPercent } from "../../ui/format";
import { Dismiss } from "../../ui/Messages";
import { ReadingButton } from "../intake/ReadingPanel";
import { moneyIn, rounded, usualAmount, withFirst, withMoney, withoutSource, withWeight } from "../state/position";
import { ask, isInMoney, question } from "../state/workspace";

function sum(values: number[]): string {
  return count(rounded(values.reduce((total, value) => total + value, 0))).replace("-", "−");
}

/** Several open series, a row each. Unless the view takes them `apart`, one of separate series is chosen to be shown. */
export function Assets({ apart }: { apart?: boolean }): JSX.Element | null {
  const { sources, settings } = question.value;
  if (sources.length < 2) return null;
  // Profit and loss is multiplied by its weight, and needs no amount.
  const weights = isInMoney.value ? settings.weights : settings.weights?.map(toPercent);
  const money = weights && !isInMoney.value ? moneyIn(question.value) : undefined;
  return (
    <section id="assets" class="card assets" aria-label="Assets" tabIndex={-1}>
      <div class="card-head">
        <h2>
          {weights
            ? `The portfolio’s ${sources.length} assets`
            : `${counted(sources.length, "series", "series")}, held separately`}
        </h2>
        {weights && <p class="muted">Below 0 is short.</p>}
      </div>
      <div class="scroller">
        <table>
          <thead>
            <tr>
              <th scope="col">Asset</th>
              {weights && <th scope="col">{money ? "Weight, %" : "Multiplied by"}</th>}
              {money && <th scope="col">Money</th>}
              <td />
            </tr>
          </thead>
          <tbody>
            {sources.map((source, i) => (
              <tr key={source.name}>
                <th scope="row">
                  {weights || apart ? (
                    <span>{source.name}</span>
                  ) : (
                    <label>
                      <input
                        type="radio"
                        name="shown-series"
                        checked={i === 0}
                        onChange={() => ask((asked) => withFirst(asked, source))}
                      />{" "}
                      {source.name}
                    </label>
                  )}
                  <ReadingButton source={source} />
                </th>
                {weights && (
                  <td>
                    <NumberField
                      bare
                      label={`Weight of ${source.name}`}
                      value={rounded(weights[i])}
                      onChange={(typed) =>
                        typed !== undefined && ask((asked) => withWeight(asked, i, money ? typed / 100 : typed))
                      }
                    />
                  </td>
                )}
                {money && (
                  <td class="money">
                    <NumberField
                      bare
                      grouped
                      label={`Money in ${source.name}`}
                      value={money[i]}
                      onChange={(typed) => typed !== undefined && ask((asked) => withMoney(asked, i, typed))}
                    />
                  </td>
                )}
                <td>
                  <Dismiss label={`Remove ${source.name}`} onClick={() => ask((asked) => withoutSource(asked, source))} />
                </td>
              </tr>
            ))}
          </tbody>
          {weights && money && (
            <tfoot>
              <tr>
                <th scope="row">Sum</th>
                <td>{sum(weights)}</td>
                <td>{sum(settings.weights?.map((weight) => weight * (settings.position ?? usualAmount)) ?? [])}</td>
                <td />
              </tr>
            </tfoot>
          )}
        </table>
      </div>
    </section>
  );
}
