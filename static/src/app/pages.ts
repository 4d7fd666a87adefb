import type { JSX } from "preact";
import { BacktestView } from "../views/backtest/BacktestView";
import { JudgeView } from "../views/backtest/JudgeView";
import { DataPage } from "../views/data/DataPage";
import { ForecastView } from "../views/forecast/ForecastView";
import { LearnView } from "../views/learn/LearnView";
import { SimulationView } from "../views/simulation/SimulationView";
import { SolveView } from "../views/solve/SolveView";
import type { Analysis } from "../workspace/analysis/analysis";
import type { View } from "../workspace/state/route";
import { ComparisonView } from "./comparison/ComparisonView";

interface Page {
  label: string;
  Page: () => JSX.Element;
  /** The kind of analysis that the view shows. A reload brings it back, and the tab's title names it. */
  kind: Analysis["kind"];
  /** The view's own section of the manual. */
  manual: string;
  /** The view whose link stands for this one, if it has none of its own. */
  under?: View;
}

export const pages: Record<View, Page> = {
  forecast: { label: "Forecast", Page: ForecastView, kind: "forecast", manual: "guide/first-forecast" },
  data: { label: "Data", Page: DataPage, kind: "forecast", manual: "guide/first-forecast/look-at-the-data" },
  backtest: { label: "Backtest", Page: BacktestView, kind: "backtest", manual: "guide/assignment/read-the-backtest" },
  judge: { label: "Your forecasts", Page: JudgeView, kind: "judge", manual: "guide/thesis", under: "backtest" },
  simulation: { label: "Simulate", Page: SimulationView, kind: "simulation", manual: "guide/lecture/simulate" },
  learn: { label: "Learn", Page: LearnView, kind: "forecast", manual: "guide/lecture" },
  solve: {
    label: "Problems",
    Page: SolveView,
    kind: "forecast",
    manual: "guide/assignment/problems-with-no-file",
    under: "learn",
  },
  comparison: { label: "Side by side", Page: ComparisonView, kind: "forecast", manual: "guide/assignment/side-by-side" },
};
