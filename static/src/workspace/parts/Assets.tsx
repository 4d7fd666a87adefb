import type { JSX } from "preact";
import { ListField, NumberField } from "../../ui/Fields";
import { count, counted, toPercent } from "../../ui/format";
import { Dismiss } from "../../ui/Messages";
import { ReadingButton } from "../intake/ReadingPanel";
import { forecast } from "../state/forecast";
import {
  inMoney,
  moneyIn,
  rounded,
  usualAmount,
  valued,
  withCount,
  withFirst,
  withMoney,
  withoutSource,
  withWeight,
} from "../state/position";
import { type Question, sameSeries } from "../state/question";
import { ask, changeSettings, isInMoney, question } from "../state/workspace";

/** The table shows about this many rows at a time. */
const rowsInSight = 11;

function sum(values: number[]): string {
  return count(rounded(values.reduce((total, value) => total + value, 0))).replace("-", "−");
}

/** The prices at which the forecast valued the shares, or else the latest. */
function pricesOf({ sources }: Question): number[] {
  const answer = forecast.value;
  const assets = answer && sameSeries(answer.sources, sources) ? answer.result.position.parts : undefined;
  return sources.map(({ reading }, i) => assets?.[i]?.price ?? reading.lastTraded ?? reading.lastValue);
}

/** Takes the sizes of all the assets as one list, which may be a column pasted from a spreadsheet. */
function AllAtOnce({ length }: { length: number }): JSX.Element {
  const field = (label: string, unit: string, placeholder: string): JSX.Element => (
    <ListField
      label={label}
      length={length}
      percent={unit === "weights"}
      value={undefined}
      placeholder={placeholder}
      onChange={(sizes) => sizes && changeSettings(unit === "weights" ? { weights: sizes } : inMoney(sizes))}
    />
  );
  return (
    <div class="fields all-at-once">
      {field("All the weights, %", "weights", "40, 30, …")}
      {field("Or all the amounts", "money", "4000, 3000, …")}
    </div>
  );
}

/** Several open series, a row each. Unless the view takes them `apart`, one of separate series is chosen to be shown. */
export function Assets({ apart }: { apart?: boolean }): JSX.Element | null {
  const { shares } = question.value.settings;
  if (question.value.sources.length < 2) return null;
  const prices = pricesOf(question.value);
  const inWeights = (asked: Question): Question => valued(asked, prices);
  const shown = inWeights(question.value);
  const { sources, settings } = shown;
  // Profit and loss is multiplied by its weight, and needs no amount.
  const weights = isInMoney.value ? settings.weights : settings.weights?.map(toPercent);
  const money = weights && !isInMoney.value ? moneyIn(shown) : undefined;
  const hasCounts = !!shares || (!!money && sources.every(({ reading }) => reading.kind === "prices"));
  const sums: Record<string, (size: number) => number> = weights?.some((weight) => weight < 0)
    ? { "Net sum": Number, "Gross sum": Math.abs }
    : { Sum: Number };
  return (
    <section id="assets" class={`card assets ${hasCounts ? "with-counts" : ""}`} aria-label="Assets" tabIndex={-1}>
      <div class="card-head">
        <h2>
          {weights
            ? `The portfolio’s ${counted(sources.length, "asset")}`
            : `${counted(sources.length, "series", "series")}, held separately`}
        </h2>
        <p class="muted">
          {sources.length > rowsInSight && `Scroll the table to see all ${sources.length}. `}
          {weights && "Below 0 is short."}
          {shares && " Shares are valued at the last price before the forecast."}
        </p>
      </div>
      {money && sources.length > 2 && <AllAtOnce length={sources.length} />}
      <div class="scroller">
        <table>
          <thead>
            <tr>
              <th scope="col">Asset</th>
              {hasCounts && <th scope="col">Shares</th>}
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
                {hasCounts && (
                  <td>
                    <NumberField
                      bare
                      grouped
                      label={`Shares of ${source.name}`}
                      value={shares?.[i]}
                      onChange={(typed) => typed !== undefined && ask((asked) => withCount(asked, i, typed, prices))}
                    />
                  </td>
                )}
                {weights && (
                  <td>
                    <NumberField
                      bare
                      label={`Weight of ${source.name}`}
                      value={rounded(weights[i])}
                      onChange={(typed) =>
                        typed !== undefined && ask((asked) => withWeight(inWeights(asked), i, money ? typed / 100 : typed))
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
                      onChange={(typed) => typed !== undefined && ask((asked) => withMoney(inWeights(asked), i, typed))}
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
              {Object.entries(sums).map(([label, counting]) => (
                <tr key={label}>
                  <th scope="row">{label}</th>
                  {hasCounts && <td />}
                  <td>{sum(weights.map(counting))}</td>
                  <td>{sum(settings.weights?.map((weight) => counting(weight) * (settings.position ?? usualAmount)) ?? [])}</td>
                  <td />
                </tr>
              ))}
            </tfoot>
          )}
        </table>
      </div>
    </section>
  );
}
