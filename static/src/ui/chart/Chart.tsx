import { type ComponentChildren, createPortal, type JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import { download } from "../download";
import { attempt } from "../notices";
import { plotOptions, positions } from "./options";
import { picture } from "./picture";
import type { ChartSpec } from "./spec";
import { isDark } from "./theme";

const moves = [
  { sign: "←", name: "Earlier", stretch: 1, shift: -0.4 },
  { sign: "→", name: "Later", stretch: 1, shift: 0.4 },
  { sign: "+", name: "Zoom in", stretch: 0.5, shift: 0 },
  { sign: "−", name: "Zoom out", stretch: 2, shift: 0 },
];

function move(plot: uPlot, stretch: number, shift: number, around?: number): void {
  const xs = plot.data[0];
  const [first, last] = [xs[0], xs[xs.length - 1]];
  const { min = first, max = last } = plot.scales.x;
  const width = Math.min(last - first, Math.max((max - min) * stretch, (8 * (last - first)) / xs.length));
  const centre = around !== undefined && stretch < 1 ? xs[around] : (min + max) / 2;
  const from = Math.max(first, Math.min(last - width, centre - width / 2 + shift * width));
  plot.setScale("x", { min: from, max: from + width });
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
  /** The index of the place that zooming in keeps in sight. */
  zoomAround?: number;
  /** Controls to lay over the plot's area. They take the place of dragging to zoom. */
  overlay?: (plot: uPlot) => ComponentChildren;
}

export function Chart({ caption, controls, heading: Heading = "h2", zoomAround, overlay, ...spec }: ChartProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  const [built, setBuilt] = useState<uPlot | null>(null);
  const latest = useRef(spec);
  latest.current = spec;
  const values = spec.traces.map((trace) => trace.values);

  useLayoutEffect(() => {
    const element = holder.current as HTMLDivElement;
    const data: uPlot.AlignedData = [positions(spec.across), ...values];
    const made = new uPlot(
      plotOptions(() => latest.current, element.clientWidth, !overlay),
      data,
      element,
    );
    plot.current = made;
    if (overlay) setBuilt(made);
    const watcher = new ResizeObserver(() => {
      if (element.clientWidth > 0 && element.clientWidth !== made.width)
        made.setSize({ width: element.clientWidth, height: made.height });
    });
    watcher.observe(element);
    return () => {
      watcher.disconnect();
      made.destroy();
    };
  }, [outline(spec)]);

  // New values on the same days keep the user's zoom.
  useLayoutEffect(() => {
    const shown = plot.current;
    if (!shown || values.every((trace, i) => trace === shown.data[i + 1])) return;
    const { min, max } = shown.scales.x;
    shown.batch(() => {
      shown.setData([shown.data[0], ...values]);
      if (typeof min === "number" && typeof max === "number") shown.setScale("x", { min, max });
    });
  });

  const savePicture = attempt(async () => download(`${spec.title}.png`, await picture(plot.current as uPlot, spec)));
  return (
    <section class="card chart" aria-label={spec.title}>
      <div class="card-head">
        <Heading>{spec.title}</Heading>
        <div class="tools">
          {"dates" in spec.across &&
            moves.map(({ sign, name, stretch, shift }) => (
              <button
                key={name}
                type="button"
                title={name}
                aria-label={name}
                onClick={() => plot.current && move(plot.current, stretch, shift, zoomAround)}
              >
                {sign}
              </button>
            ))}
          <button type="button" aria-label={`PNG of ${spec.title}`} onClick={savePicture}>
            PNG
          </button>
        </div>
      </div>
      <p class="muted">{caption}</p>
      {controls && <div class="fields">{controls}</div>}
      <div class="plot" ref={holder} style={{ minHeight: `${(spec.height ?? 280) + 28}px` }} />
      {built && overlay && createPortal(overlay(built), built.over)}
    </section>
  );
}
