import { useSignal } from "@preact/signals";
import { type ComponentChildren, createPortal, type JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import { copy } from "../clipboard";
import { download } from "../download";
import { ExportButton } from "../ExportButton";
import { ExportMenu } from "../ExportMenu";
import { count, date, span } from "../format";
import { attempt } from "../notices";
import { Overview } from "./Overview";
import { plotOptions, positions } from "./options";
import { picture } from "./picture";
import type { Across, ChartSpec } from "./spec";
import { isDark } from "./theme";

const moves = [
  { sign: "←", name: "Earlier", zoom: 1, shift: -0.4 },
  { sign: "→", name: "Later", zoom: 1, shift: 0.4 },
  { sign: "+", name: "Zoom in", zoom: 0.5, shift: 0 },
  { sign: "−", name: "Zoom out", zoom: 2, shift: 0 },
];

/** A long series opens on this many steps: about a year of days. */
const stepsInFocus = 260;
/** The share of the width that lies before the place in focus. */
const lead = 0.85;

/** Shows a range of the axis, kept within the data. */
function show(plot: uPlot, from: number, wanted: number): void {
  const xs = plot.data[0];
  const [first, last] = [xs[0], xs[xs.length - 1]];
  const width = Math.min(last - first, Math.max(wanted, (8 * (last - first)) / xs.length));
  const min = Math.max(first, Math.min(last - width, from));
  plot.setScale("x", { min, max: min + width });
}

function move(plot: uPlot, zoom: number, shift: number, around?: number): void {
  const { min = 0, max = 0 } = plot.scales.x;
  const width = (max - min) * zoom;
  const centre = around === undefined ? (min + max) / 2 : plot.data[0][around];
  show(plot, centre - width / 2 + shift * width, width);
}

function endsOf(across: Across): string[] {
  if (!("dates" in across)) return [];
  const { dates, numbers } = across;
  return [0, numbers.length - 1].map((i) =>
    dates.length > 0 ? date(dates[i].slice(0, 10)).replace(/^\d+ /, "") : count(numbers[i]),
  );
}

/** A picture is as zoomed, so a period in its title must be too. */
function withPeriodInSight(spec: ChartSpec, plot: uPlot): ChartSpec {
  const dates = "dates" in spec.across ? spec.across.dates : [];
  const [first, last] = plot.series[0].idxs ?? [0, dates.length - 1];
  return { ...spec, title: spec.title.replace(span(dates[0], dates.at(-1)), span(dates[first], dates[last])) };
}

/** What can change only by building the plot anew. */
function outline({ across, traces, yLabel, shade, height, padding }: ChartSpec): string {
  const axis = "dates" in across ? [across.dates[0], across.numbers[0], across.numbers.length] : across;
  return JSON.stringify([
    axis,
    yLabel,
    shade,
    height,
    padding,
    isDark.value,
    traces.map(({ label, style, colour }) => [label, style, colour]),
  ]);
}

interface ChartProps extends ChartSpec {
  /** Says what the chart shows, also to those who can't see it. */
  caption: ComponentChildren;
  controls?: ComponentChildren;
  heading?: "h2" | "h3";
  /** The index of the place to keep in sight. With it, a long series opens on its surroundings, above a strip of the whole. */
  focus?: number;
  /** While true, the axis doesn't follow the focus. */
  isHeld?: boolean;
  /** Takes a place picked on the strip, in place of only showing it. */
  onPick?: (index: number) => void;
  /** Controls to lay over the plot's area. They take the place of dragging to zoom. */
  overlay?: (plot: uPlot) => ComponentChildren;
}

export function Chart({
  caption,
  controls,
  heading: Heading = "h2",
  focus,
  isHeld,
  onPick,
  overlay,
  ...spec
}: ChartProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  const [built, setBuilt] = useState<uPlot | null>(null);
  const hadFocus = useRef(false);
  const latest = useRef(spec);
  latest.current = spec;
  const values = spec.traces.map((trace) => trace.values);
  const inSight = useSignal<[number, number]>([0, 0]);
  const hasOverview = focus !== undefined && values[0].length > 2 * stepsInFocus;

  useLayoutEffect(() => {
    const element = holder.current as HTMLDivElement;
    const data: uPlot.AlignedData = [positions(spec.across), ...values];
    const made = new uPlot(
      plotOptions(() => latest.current, element.clientWidth, !overlay),
      data,
      element,
    );
    plot.current = made;
    if (hasOverview) {
      const noteRange = (): void => {
        // uPlot changes its own pair in place, which a signal would not notice.
        const [first, last] = made.series[0].idxs ?? [0, 0];
        if (String(inSight.peek()) !== String([first, last])) inSight.value = [first, last];
      };
      made.hooks.draw = [...(made.hooks.draw ?? []), noteRange];
      const xs = data[0];
      const width = ((xs[xs.length - 1] - xs[0]) * stepsInFocus) / xs.length;
      show(made, xs[focus] - lead * width, width);
    }
    if (overlay) setBuilt(made);
    const watcher = new ResizeObserver(() => {
      if (element.clientWidth > 0 && element.clientWidth !== made.width)
        made.setSize({ width: element.clientWidth, height: made.height });
    });
    watcher.observe(element);
    return () => {
      watcher.disconnect();
      hadFocus.current = element.contains(document.activeElement);
      made.destroy();
    };
  }, [outline(spec)]);

  // A new plot has a new handle, which takes the keys that the old one was getting.
  useLayoutEffect(() => {
    if (hadFocus.current) built?.over.querySelector<HTMLElement>("[role=slider]")?.focus({ preventScroll: true });
  }, [built]);

  // New values on the same days keep the user's zoom. They and a new focus are drawn in one pass.
  const followed = useRef<number>(undefined);
  useLayoutEffect(() => {
    const shown = plot.current as uPlot;
    const hasNewValues = values.some((trace, i) => trace !== shown.data[i + 1]);
    const wanted = isHeld ? undefined : focus;
    const hasNewFocus = wanted !== undefined && wanted !== followed.current;
    followed.current = wanted;
    const { min, max } = shown.scales.x;
    if (hasNewValues) shown.setData([shown.data[0], ...values]);
    // A new plot has no scale until it is drawn, and its range is already chosen.
    if (typeof min !== "number" || typeof max !== "number") return;
    const [x, margin] = [shown.data[0][wanted ?? 0], (max - min) / 50];
    if (hasNewFocus && (x < min + margin || x > max - margin)) show(shown, x - lead * (max - min), max - min);
    else if (hasNewValues) shown.setScale("x", { min, max });
  });

  const pan = (index: number): void => move(plot.current as uPlot, 1, 0, Math.min(index, values[0].length - 1));
  const asShown = (): ChartSpec => withPeriodInSight(spec, plot.current as uPlot);
  const savePicture = attempt(async () => download(`${asShown().title}.png`, await picture(plot.current as uPlot, asShown())));
  const copyPicture = attempt(() =>
    copy(
      "chart",
      { "image/png": picture(plot.current as uPlot, asShown()) },
      "Export it as PNG, and insert that file into your report.",
    ),
  );
  return (
    <section class="card chart" aria-label={spec.title}>
      <div class="card-head">
        <Heading>{spec.title}</Heading>
        <div class="tools">
          {"dates" in spec.across &&
            moves.map(({ sign, name, zoom, shift }) => (
              <button
                key={name}
                type="button"
                title={name}
                aria-label={name}
                onClick={() => plot.current && move(plot.current, zoom, shift, zoom < 1 ? focus : undefined)}
              >
                {sign}
              </button>
            ))}
          <ExportButton label={`Copy ${spec.title}`} onClick={copyPicture}>
            Copy
          </ExportButton>
          <ExportMenu of={spec.title}>
            <ExportButton label={`PNG of ${spec.title}`} onClick={savePicture}>
              PNG
            </ExportButton>
          </ExportMenu>
        </div>
      </div>
      <p class="muted">{caption}</p>
      {controls && <div class="fields">{controls}</div>}
      <div class="plot" ref={holder} style={{ minHeight: `${(spec.height ?? 280) + 28}px` }} />
      {hasOverview && <Overview values={values[0]} ends={endsOf(spec.across)} shown={inSight} onPick={onPick ?? pan} />}
      {built && overlay && createPortal(overlay(built), built.over)}
    </section>
  );
}
