import type { ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { BacktestView } from "../views/backtest/BacktestView";
import { JudgeView } from "../views/backtest/JudgeView";
import { DataPage } from "../views/data/DataPage";
import { ForecastView } from "../views/forecast/ForecastView";
import { LearnView } from "../views/learn/LearnView";
import { SimulationView } from "../views/simulation/SimulationView";
import type { Analysis } from "../workspace/analysis/analysis";
import { forecast } from "../workspace/state/forecast";
import type { View } from "../workspace/state/route";
import { backtests } from "../workspace/studies/backtests";
import { judged } from "../workspace/studies/judged";
import { simulations } from "../workspace/studies/simulations";

interface Page {
  label: string;
  Page: () => JSX.Element;
  /** The analysis that the view shows. A reload brings it back, and the tab's title names it. */
  analysis: ReadonlySignal<Analysis | null>;
  /** The view whose link stands for this one, if it has none of its own. */
  under?: View;
}

export const pages: Record<View, Page> = {
  forecast: { label: "Forecast", Page: ForecastView, analysis: forecast },
  data: { label: "Data", Page: DataPage, analysis: forecast },
  backtest: { label: "Backtest", Page: BacktestView, analysis: backtests.current },
  judge: { label: "Your forecasts", Page: JudgeView, analysis: judged, under: "backtest" },
  simulation: { label: "Simulate", Page: SimulationView, analysis: simulations.current },
  learn: { label: "Learn", Page: LearnView, analysis: forecast },
};
