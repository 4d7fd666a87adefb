import type { Backtest, Forecast } from "../../workspace/analysis/analysis";

/** The windows in a typed list such as "250, 500 and 1,000", and the first item that is no window. */
export function windowsIn(text: string): { windows: number[]; refused?: string } {
  // No window is below 10 or begins with 0. So the comma marks the thousands in 1,500 and 10,000, but not in 50,100.
  const ungrouped = text.replace(/\b(\d(?=,\d{3}\b)|\d\d(?=,0\d\d\b)),/g, "$1");
  const items = ungrouped.split(/[,;&\s]|\band\b/i).filter(Boolean);
  const refused = items.find((item) => !/^[1-9]\d*$/.test(item));
  return { windows: refused ? [] : [...new Set(items.map(Number))], refused };
}

/**
 * What an analysis asked, but at another window, or else at the one that it came to.
 * The model and the days that the engine chose are held, as either could change with the window.
 */
export function atWindow(analysis: Forecast | Backtest, window?: number): Forecast | Backtest {
  if (analysis.kind === "forecast") {
    const { settings, result } = analysis;
    return { ...analysis, settings: { ...settings, models: [result.models[0].name], window: window ?? result.window.n } };
  }
  const { settings, result } = analysis;
  if (!result) return analysis;
  const [first] = result.series;
  const models = [...new Set(settings.models.map((name) => (name === "auto" && first.auto?.model) || name))];
  const windows = [...new Set(result.series.map((series) => window ?? series.window))];
  const hasOwnDays = settings.start || settings.days;
  const days = hasOwnDays
    ? settings.days
    : Math.min(...result.series.map(({ returns }) => returns.length)) * result.conventions.horizon;
  return { ...analysis, settings: { ...settings, models, days, window: windows } };
}
