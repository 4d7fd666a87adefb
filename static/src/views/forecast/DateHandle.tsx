import type { JSX } from "preact";
import type uPlot from "uplot";
import { catalog } from "../../engine/catalog";
import { Handle } from "../../ui/chart/Handle";
import { date } from "../../ui/format";
import { changeSettings, settings } from "../../workspace/state/workspace";
import type { Journey } from "./timeline";

/** How many returns must come before the forecast's date. */
function leastBefore({ analysis: { result, settings } }: Journey): number {
  const steady = catalog.models.find(({ name }) => name === catalog.groups.steadyModel);
  return settings.window ?? ((result.auto && steady) || result.models[0].about).leastWindow;
}

/** Moves the forecast to a place along the timeline, as far as it can go. One past the end is the latest forecast. */
export function travelTo(journey: Journey, place: number): void {
  const { from, total, dates } = journey.timeline;
  const last = from + dates.length === total ? dates.length : dates.length - 1;
  const before = dates[Math.min(last, Math.max(0, leastBefore(journey) - from, place))];
  if (before !== settings.value.before) changeSettings({ before });
}

interface Props {
  plot: uPlot;
  journey: Journey;
  place: { current?: () => void };
  onHold: (isHeld: boolean) => void;
}

/** Moves the forecast's date. It runs ahead of the answer. */
export function DateHandle({ plot, journey, place, onHold }: Props): JSX.Element {
  const { from, dates } = journey.timeline;
  const first = Math.max(0, leastBefore(journey) - from);
  const { before } = settings.value;
  const found = before ? dates.findIndex((day) => day >= before) : -1;
  const at = found < 0 ? dates.length : found;

  const follow = (x: number): void => {
    const nearest = plot.posToIdx(x);
    travelTo(journey, nearest === dates.length - 1 && x >= plot.over.clientWidth - 1 ? dates.length : nearest);
  };
  const step = (steps: number): void => {
    if (steps === Infinity) changeSettings({ before: undefined });
    else travelTo(journey, at + steps);
  };

  return (
    <Handle
      plot={plot}
      place={place}
      xValue={() => plot.data[0][Math.min(at, dates.length - 1)]}
      class="handle"
      label="Move the forecast’s date"
      value={{ least: Math.min(first, at), most: dates.length, now: at, text: before ? date(before) : "The latest forecast" }}
      onDrag={follow}
      onStep={step}
      onHold={onHold}
    >
      {before ? date(before) : "Drag the date"}
    </Handle>
  );
}
