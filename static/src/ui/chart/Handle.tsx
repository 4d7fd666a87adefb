import type { JSX, TargetedPointerEvent } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type uPlot from "uplot";

/** How many steps each key moves a handle. */
const keySteps: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -20,
  PageUp: 20,
  Home: -Infinity,
  End: Infinity,
};

interface Props {
  plot: uPlot;
  /** Receives the function that puts the handle in its place, to call when the chart is redrawn. */
  place: { current?: () => void };
  /** Gives the handle's value on the x axis. It is asked at each redraw, since the chart's data may have changed. */
  xValue: () => number;
  class: string;
  label: string;
  value: { least: number; most: number; now: number; text: string };
  /** Receives the pointer's distance from the plot's left edge, in pixels. */
  onDrag: (x: number) => void;
  onStep: (steps: number) => void;
  onHold?: (isHeld: boolean) => void;
  children: string;
}

/** A slider along a chart's x axis, moved by dragging anywhere on the chart, or by keys. */
export function Handle({
  plot,
  place,
  xValue,
  class: className,
  label,
  value,
  onDrag,
  onStep,
  onHold,
  children,
}: Props): JSX.Element {
  const handle = useRef<HTMLDivElement>(null);
  const follow = ({ clientX }: PointerEvent): void => onDrag(clientX - plot.over.getBoundingClientRect().left);
  const hold = (event: TargetedPointerEvent<HTMLElement>): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    onHold?.(true);
    // A finger may be starting to scroll, and a grabbed handle must not jump.
    if (event.pointerType === "mouse" && event.target !== handle.current) follow(event);
  };
  const press = (event: KeyboardEvent): void => {
    if (!(event.key in keySteps)) return;
    event.preventDefault();
    onStep(keySteps[event.key]);
  };

  place.current = (): void => {
    const x = plot.valToPos(xValue(), "x");
    const width = plot.bbox.width / devicePixelRatio;
    if (Number.isFinite(x)) handle.current?.style.setProperty("--x", `${Math.max(0, Math.min(width, x))}px`);
  };
  useLayoutEffect(() => place.current?.());

  return (
    <div
      class="travel"
      onPointerDown={hold}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && follow(event)}
      onLostPointerCapture={() => onHold?.(false)}
    >
      <div
        ref={handle}
        class={className}
        role="slider"
        tabIndex={0}
        aria-label={label}
        aria-valuemin={value.least}
        aria-valuemax={value.most}
        aria-valuenow={value.now}
        aria-valuetext={value.text}
        onKeyDown={press}
      >
        {children}
      </div>
    </div>
  );
}
