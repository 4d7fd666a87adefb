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
  /** The view whose link stands for this one, if it has none of its own. */
  under?: View;
}

export const pages: Record<View, Page> = {
  forecast: { label: "Forecast", Page: ForecastView, kind: "forecast" },
  data: { label: "Data", Page: DataPage, kind: "forecast" },
  backtest: { label: "Backtest", Page: BacktestView, kind: "backtest" },
  judge: { label: "Your forecasts", Page: JudgeView, kind: "judge", under: "backtest" },
  simulation: { label: "Simulate", Page: SimulationView, kind: "simulation" },
  learn: { label: "Learn", Page: LearnView, kind: "forecast" },
  solve: { label: "Problems", Page: SolveView, kind: "forecast", under: "learn" },
  comparison: { label: "Side by side", Page: ComparisonView, kind: "forecast" },
};
