// Earlier releases left some sentences, the money and the checks to the page. The engine now adds what they did not store.
import { inputOf } from "../../engine/client";
import { engine } from "../../engine/scheduler";
import type { BacktestResult, Fitted } from "../../engine/types";
import type { Backtest, Forecast } from "../analysis/analysis";
import { requestFor } from "./fitting";
import { forItsModels } from "./modelOptions";

export async function annotateFit(analysis: Forecast): Promise<Fitted> {
  const { paths: _, truth: __, ...figures } = analysis.result;
  const { inputs, options } = requestFor(analysis);
  const today = await engine.call("annotate", { inputs, options, result: figures });
  return {
    ...today,
    ...analysis.result,
    settings: { ...figures.settings, amount: today.settings.amount },
    models: figures.models.map((model, i) => ({ ...today.models[i], ...model, about: today.models[i].about })),
  };
}

export async function annotateBacktest(analysis: Backtest & { result: BacktestResult }): Promise<BacktestResult> {
  const { sources, settings, version, result } = analysis;
  const options = forItsModels({ ...settings, defaults: version });
  const plan = await engine.call("planBacktest", { inputs: sources.map(inputOf), options });
  return {
    ...result,
    series: result.series.map((series, i) => {
      const { conventionsText, zeroMeanModels, warnings } = plan.series[i];
      return { conventionsText, zeroMeanModels, warnings, ...series };
    }),
  };
}
