import type { ReadonlySignal } from "@preact/signals";
import type { JSX, TargetedPointerEvent } from "preact";
import { useMemo } from "preact/hooks";
import type { Trace } from "./spec";

const columns = 400;

/** For each column, a stroke from its lowest value to its highest. A square root leaves calm periods visible beside a crash. */
function envelope(values: Trace["values"], largest: number): string {
  const ranges = new Map<number, [number, number]>();
  values.forEach((value, i) => {
    if (value === null) return;
    const column = Math.floor((i * columns) / values.length);
    const y = -Math.sign(value) * Math.sqrt(Math.abs(value) / largest);
    const [top, bottom] = ranges.get(column) ?? [y, y];
    ranges.set(column, [Math.min(top, y), Math.max(bottom, y)]);
  });
  return [...ranges].map(([column, [top, bottom]]) => `M${column + 0.5} ${top.toFixed(2)}V${bottom.toFixed(2)}`).join("");
}

interface Props {
  values: Trace["values"];
  /** The words for its two ends. */
  ends: string[];
  /** The first and the last index that the chart shows. */
  shown: ReadonlySignal<[number, number]>;
  onPick: (index: number) => void;
}

/** The whole series in a strip, to click or drag along. The chart's own buttons do the same by keyboard. */
export function Overview({ values, ends, shown, onPick }: Props): JSX.Element {
  const path = useMemo(
    () => envelope(values, values.reduce((most: number, value) => Math.max(most, Math.abs(value ?? 0)), 0) || 1),
    [values],
  );
  const [from, to] = shown.value.map((index) => (100 * index) / (values.length - 1));
  const pick = ({ clientX, currentTarget }: TargetedPointerEvent<HTMLElement>): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    onPick(Math.round(values.length * Math.max(0, Math.min(1, (clientX - left) / width))));
  };
  const hold = (event: TargetedPointerEvent<HTMLElement>): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    pick(event);
  };
  return (
    <div class="overview" aria-hidden="true">
      {ends[0]}
      <div
        data-testid="overview"
        title="The whole series: click or drag to go there"
        onPointerDown={hold}
        onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && pick(event)}
      >
        <svg viewBox={`0 -1 ${columns} 2`} preserveAspectRatio="none" aria-hidden="true">
          <path d={path} />
        </svg>
        <span style={{ left: `${from}%`, width: `${to - from}%` }} />
      </div>
      {ends[1]}
    </div>
  );
}
