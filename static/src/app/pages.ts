import type { ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { BacktestView } from "../views/backtest/BacktestView";
import { DataPage } from "../views/data/DataPage";
import { ForecastView } from "../views/forecast/ForecastView";
import { LearnView } from "../views/learn/LearnView";
import { SimulationView } from "../views/simulation/SimulationView";
import type { Analysis } from "../workspace/analysis/analysis";
import { forecast } from "../workspace/state/forecast";
import type { View } from "../workspace/state/route";
import { backtests } from "../workspace/studies/backtests";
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
  simulation: { label: "Simulate", Page: SimulationView, analysis: simulations.current },
  learn: { label: "Learn", Page: LearnView, analysis: forecast },
};
