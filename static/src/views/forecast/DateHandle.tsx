import type { JSX, TargetedPointerEvent } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type uPlot from "uplot";
import { catalog } from "../../engine/catalog";
import { date } from "../../ui/format";
import { changeSettings, settings } from "../../workspace/state/workspace";
import type { Journey } from "./timeline";

/** How many steps each key moves a handle. */
export const keySteps: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -20,
  PageUp: 20,
  Home: -Infinity,
  End: Infinity,
};

/** How many returns must come before the forecast's date. */
function leastBefore({ analysis: { result, settings } }: Journey): number {
  const steady = catalog.value?.models.find(({ name }) => name === catalog.value?.groups.steadyModel);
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
  /** Receives the function that puts the handle in its place, to call when the chart is redrawn. */
  place: { current?: () => void };
  onHold: (isHeld: boolean) => void;
}

/** Moves the forecast's date: by dragging anywhere on the chart, or by keys. It runs ahead of the answer. */
export function DateHandle({ plot, journey, place, onHold }: Props): JSX.Element {
  const { from, dates } = journey.timeline;
  const handle = useRef<HTMLDivElement>(null);
  const first = Math.max(0, leastBefore(journey) - from);
  const { before } = settings.value;
  const found = before ? dates.findIndex((day) => day >= before) : -1;
  const at = found < 0 ? dates.length : found;

  const follow = ({ clientX }: PointerEvent): void => {
    const x = clientX - plot.over.getBoundingClientRect().left;
    const nearest = plot.posToIdx(x);
    travelTo(journey, nearest === dates.length - 1 && x >= plot.over.clientWidth - 1 ? dates.length : nearest);
  };
  const hold = (event: TargetedPointerEvent<HTMLElement>): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    onHold(true);
    // A finger may be starting to scroll, and a grabbed handle must not jump.
    if (event.pointerType === "mouse" && event.target !== handle.current) follow(event);
  };
  const press = (event: KeyboardEvent): void => {
    if (!(event.key in keySteps)) return;
    event.preventDefault();
    if (event.key === "End") changeSettings({ before: undefined });
    else travelTo(journey, at + keySteps[event.key]);
  };

  place.current = (): void => {
    const x = plot.valToPos(plot.data[0][Math.min(at, dates.length - 1)], "x");
    const width = plot.bbox.width / devicePixelRatio;
    if (Number.isFinite(x)) handle.current?.style.setProperty("--x", `${Math.max(0, Math.min(width, x))}px`);
  };
  useLayoutEffect(() => place.current?.());

  return (
    <div
      class="travel"
      onPointerDown={hold}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && follow(event)}
      onLostPointerCapture={() => onHold(false)}
    >
      <div
        ref={handle}
        class="handle"
        role="slider"
        tabIndex={0}
        aria-label="Move the forecast’s date"
        aria-valuemin={Math.min(first, at)}
        aria-valuemax={dates.length}
        aria-valuenow={at}
        aria-valuetext={before ? date(before) : "The latest forecast"}
        onKeyDown={press}
      >
        {before ? date(before) : "Drag the date"}
      </div>
    </div>
  );
}
