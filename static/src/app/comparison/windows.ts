import type { Backtest, Forecast } from "../../workspace/analysis/analysis";

/** The windows in a typed list such as "250, 500, 1,000", or undefined if it is no such list. */
export function windowsIn(text: string): number[] | undefined {
  // In 1,000 the comma marks the thousands, but in 250,500 it separates two windows.
  const items = text.split(/[;\s]+/).map((item) => item.replace(/^(\d{1,2}),(\d{3},?)$/, "$1$2"));
  const windows = items.join().split(",").filter(Boolean);
  return windows.length > 0 && windows.every((item) => /^[1-9]\d*$/.test(item)) ? [...new Set(windows.map(Number))] : undefined;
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
