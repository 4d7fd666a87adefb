import { errands } from "../../engine/client";
import { forecast } from "../state/forecast";
import { sharedOptions } from "../state/workspace";
import { backtests, keptWindow, recentDays, shortest, startBacktest } from "./backtests";

/** At a horizon each forecast is simulated, so this many take some seconds. */
const mostPeriods = 150;

/** Backtests the forecast on screen against a few rivals. */
export async function backtestForecast(): Promise<void> {
  if (!forecast.value) return;
  const { sources, settings, result } = forecast.value;
  const { alpha, horizon = 1 } = sharedOptions.value;
  const { groups, models } = await errands.call("catalog", { alpha });
  const length = shortest(sources);
  const recent = recentDays(sources).days;
  const days = recent && Math.max(recent, horizon * Math.min(mostPeriods, Math.floor(length / 2 / horizon)));
  // A rival that needs most of a short series for its window would leave little to forecast.
  const isModest = (name: string): boolean => models.some((model) => model.name === name && model.leastWindow < length / 2);
  const rivals = groups.quick.filter(isModest);
  backtests.draft.value = {
    models: [...new Set([result.models[0].name, ...rivals])],
    window: keptWindow(settings.window, sources, days),
    days,
    lowest: settings.lowest,
    cap: settings.cap,
  };
  startBacktest(sources);
}
