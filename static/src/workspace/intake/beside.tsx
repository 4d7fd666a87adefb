// Sets judged forecasts beside our models, from either side.

import type { JSX } from "preact";
import { Cancelled } from "../../engine/client";
import { engine } from "../../engine/scheduler";
import type { BacktestPlan, Source } from "../../engine/types";
import { problem, sentence, showError } from "../../ui/notices";
import { pickFiles } from "../../ui/pickFiles";
import { type Judged, newId, sizesOf } from "../analysis/analysis";
import type { Opened } from "../sources/origins";
import { readEach } from "../sources/read";
import { backtestOf, type Edit, withBacktest, withData, withForecasts } from "../state/question";
import { askAfresh, question } from "../state/workspace";
import { isLevelAssumed, judged } from "../studies/judged";
import { askedBacktest, backtests, quickRivals, startBacktest } from "../studies/studies";
import { callReader, forecastsTable, readForecasts } from "./forecasts";
import { troubleWith } from "./trouble";

/** With fewer returns before the first forecast, a table's own are too few for most models. */
const leastOwnWindow = 250;

/** Runs the backtest on the data that an edit puts in the question. If the engine refuses it, nothing is changed. */
async function runBeside(own: Judged, withPrices: Edit, isEnough = (_: BacktestPlan) => true): Promise<boolean> {
  const { alpha = own.result.alpha, addEs, ...tests } = own.settings;
  const chosen = Object.fromEntries(Object.entries(tests).filter(([, value]) => value !== undefined));
  const edit: Edit = (asked) => withBacktest(withPrices(withForecasts(asked, undefined)), chosen);
  const beside: Edit = (asked) => ({ ...edit(asked), forecasts: { columns: own.sources, alpha, addEs } });
  const tried = beside(question.value);
  const plan = await engine.call("planBacktest", backtests.requestFor(backtestOf(tried, quickRivals(tried))));
  if (judged.value !== own) throw new Cancelled();
  if (!isEnough(plan)) return false;
  askAfresh(beside);
  startBacktest(askedBacktest.value);
  return true;
}

const onSeries =
  (series: Source): Edit =>
  (asked) =>
    withData(asked, [series]);

export async function takePrices(own: Judged, wanted: Opened[]): Promise<void> {
  let read: Source[] = [];
  try {
    read = await readEach(engine, wanted);
    await runBeside(own, onSeries(read[0]));
  } catch (cause) {
    const { error, remedy } = troubleWith(cause, wanted, (again) => takePrices(own, again), read, true);
    askForPrices(own, error, remedy);
  }
}

/** The message that asks for prices, and the forecasts that they are for. */
let request: { message: unknown; own: Judged } | undefined;

/** The forecasts for which the page is asking for prices, if it is. */
export function awaitingPrices(): Judged | undefined {
  return request && request.message === problem.value ? request.own : undefined;
}

function askForPrices(own: Judged, why: unknown, cells?: JSX.Element): void {
  const [{ returns }, ...others] = own.result.series;
  const halve: Edit = (asked) => withBacktest(withData(asked, [own.sources[0]]), { days: Math.floor(returns.length / 2) });
  showError(
    why,
    <>
      <div class="buttons">
        <button type="button" onClick={() => pickFiles(([file]) => takePrices(own, [{ file, options: {} }]))}>
          Choose the file of prices
        </button>
        {others.length === 0 && returns.length >= 2 * leastOwnWindow && (
          <button type="button" onClick={() => runBeside(own, halve).catch(showError)}>
            Compare on the second half of the table
          </button>
        )}
      </div>
      {cells}
    </>,
  );
  request = { message: problem.value, own };
}

/** The returns in a table's own column, with the rows before its first forecast. */
async function runOnOwnReturns(own: Judged): Promise<boolean> {
  const table = forecastsTable.value;
  if (table?.opened.id !== own.id) return false;
  if (table.opened.returns) return runBeside(own, onSeries(table.opened.returns));
  const { member, sheet, column, kind, dateColumn, dateOrder, dateOrigin, decimal, delimiter, encoding } = table.used;
  const options = { member, sheet, column, kind, dateColumn, dateOrder, dateOrigin, decimal, delimiter, encoding };
  const [series] = await readEach(engine, [{ file: table.opened.file, options }]);
  return runBeside(own, onSeries(series), (plan) => plan.series[0].window >= leastOwnWindow);
}

/** Backtests our models on the days of judged forecasts. The earlier returns come from the open series, the table, or the user. */
export async function compareWithOurs(own: Judged): Promise<void> {
  problem.value = null;
  let whyNotOpen = "";
  try {
    if (question.value.sources.length > 0 && (await runBeside(own, (asked) => asked))) return;
  } catch (error) {
    if (error instanceof Cancelled) return;
    whyNotOpen = ` The open data will not do. ${sentence(error)}`;
  }
  try {
    if (await runOnOwnReturns(own)) return;
  } catch (error) {
    if (error instanceof Cancelled) return;
  }
  askForPrices(own, `Our models need the prices for your days and for a few years before, to be fitted to.${whyNotOpen}`);
}

/** Adds a table to the backtest. One that raises a question, or has more to offer, waits under Your forecasts. */
export async function addForecasts(file: File): Promise<void> {
  const { sources, settings } = question.value;
  const opened = { id: newId(), file, options: {} };
  const lacksReturns = (await callReader(opened)).refusal?.option === "column";
  const returns = lacksReturns && sources.length === 1 && !sizesOf(settings) ? sources[0] : undefined;
  await readForecasts({ ...opened, returns });
  const own = judged.value;
  if (own?.id === opened.id && !isLevelAssumed(own.result) && !forecastsTable.value?.canAddEs) await compareWithOurs(own);
}
