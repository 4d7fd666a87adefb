// Earlier releases left the conventions, the money and the checks to the page. The engine now adds them to what they stored.
import { inputOf } from "../../engine/client";
import { engine } from "../../engine/scheduler";
import type { BacktestResult, Fitted } from "../../engine/types";
import type { Backtest, Forecast } from "../analysis/analysis";
import { requestFor } from "./fitting";
import { forItsModels } from "./modelOptions";

export async function annotateFit(analysis: Forecast): Promise<Fitted> {
  const { paths: _, truth: __, ...figures } = analysis.result;
  const { inputs, options } = requestFor(analysis);
  const { conventionsText, zeroMeanModels, failedChecks, settings, models } = await engine.call("annotate", {
    inputs,
    options,
    result: figures,
  });
  return {
    ...analysis.result,
    conventionsText,
    zeroMeanModels,
    failedChecks,
    settings: { ...figures.settings, amount: settings.amount },
    models: figures.models.map((model, i) => ({ ...model, money: models[i].money, ruleText: models[i].ruleText })),
  };
}

export async function annotateBacktest(analysis: Backtest & { result: BacktestResult }): Promise<BacktestResult> {
  const { sources, settings, version, result } = analysis;
  const options = forItsModels({ ...settings, defaults: version });
  const plan = await engine.call("planBacktest", { inputs: sources.map(inputOf), options });
  return {
    ...result,
    series: result.series.map((series, i) => {
      const { conventionsText, zeroMeanModels } = plan.series[i];
      return { ...series, conventionsText, zeroMeanModels };
    }),
  };
}
