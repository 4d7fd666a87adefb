import uPlot from "uplot";
import { count, date, digitsFor, fixed, grouped, months } from "../format";
import { Painter } from "./painter";
import type { Across, ChartSpec, Trace } from "./spec";
import { colour, font, isDark } from "./theme";

const day = 86_400;

export function positions(across: Across): number[] {
  if ("categories" in across) return across.categories.map((_, i) => i);
  if ("values" in across) return across.values;
  if (across.dates.length === 0) return across.numbers;
  return across.dates.map((iso) => Date.parse(iso.length > 10 ? `${iso}Z` : iso) / 1000);
}

function plainTicks(_: uPlot, ticks: number[]): string[] {
  return ticks.map((tick) => grouped(tick, 10).replace("-", "−"));
}

function dateTicks(_: uPlot, ticks: number[], _axis: number, _space: number, step: number): string[] {
  return ticks.map((tick) => {
    const time = new Date(tick * 1000);
    const month = months[time.getUTCMonth()];
    if (step >= 360 * day) return String(time.getUTCFullYear());
    if (step >= 27 * day) return `${month} ${time.getUTCFullYear()}`;
    return tick % day === 0 ? `${time.getUTCDate()} ${month}` : time.toISOString().slice(11, 16);
  });
}

/** Pixels between date ticks: fewer where only bare years will fit. */
function dateSpace(_: uPlot, _axis: number, from: number, to: number, width: number): number {
  return (width * 365 * day) / (to - from) < 85 ? 45 : 75;
}

function horizontal(across: Across): { series: uPlot.Series; axis: uPlot.Axis; scale: uPlot.Scale } {
  const hovered = (label: string, text: (i: number) => string): uPlot.Series => ({
    label,
    value: (_plot, _value, _series, i) => (i === null ? "" : text(i)),
  });
  if ("categories" in across) {
    const { categories, label } = across;
    const splits = (plot: uPlot): number[] => {
      const widest = 7 * Math.max(...categories.map((name) => name.length));
      const every = categories.length > 6 ? Math.ceil((categories.length * (widest + 12)) / (plot.width - 70)) : 1;
      return positions(across).filter((i) => (categories.length - 1 - i) % every === 0);
    };
    return {
      series: hovered(label, (i) => categories[i]),
      axis: { label, splits, values: (_, ticks) => ticks.map((i) => categories[i]), grid: { show: false } },
      scale: { time: false, range: () => [-0.6, categories.length - 0.4] },
    };
  }
  if ("values" in across) {
    const series = hovered(across.label, (i) => fixed(across.values[i], 3));
    const margin = (across.values[across.values.length - 1] - across.values[0]) / 100;
    const range = (): uPlot.Range.MinMax => [across.values[0] - margin, across.values[across.values.length - 1] + margin];
    return { series, axis: { label: across.label, values: plainTicks }, scale: { time: false, range } };
  }
  if (across.dates.length === 0) {
    const series = hovered(across.unit, (i) => count(across.numbers[i]));
    return { series, axis: { values: plainTicks, space: 70 }, scale: { time: false } };
  }
  return {
    series: hovered("Date", (i) => date(across.dates[i])),
    axis: { values: dateTicks, space: dateSpace },
    scale: { time: true },
  };
}

/** Draws boxes from the 25th to the 75th percentile, with the median and whiskers to the 5th and 95th. */
function boxPaths(trace: () => Trace): uPlot.Series.PathBuilder {
  return (plot) => {
    const [stroke, fill] = [new Path2D(), new Path2D()];
    const half = Math.min(28 * uPlot.pxRatio, 0.3 * (plot.valToPos(1, "x", true) - plot.valToPos(0, "x", true)));
    trace().spreads?.forEach((spread, i) => {
      const x = plot.valToPos(i, "x", true);
      const [low, lower, median, upper, high] = spread.map((value) => plot.valToPos(value, "y", true));
      for (const path of [stroke, fill]) path.rect(x - half, upper, 2 * half, lower - upper);
      stroke.addPath(new Path2D(`M${x} ${low}V${lower}M${x} ${upper}V${high}M${x - half} ${median}h${2 * half}`));
    });
    return { stroke, fill };
  };
}

function pinPaths(plot: uPlot, index: number): uPlot.Series.Paths {
  const lines = Array.from(plot.data[index], (value, i) =>
    value === null ? "" : `M${plot.valToPos(plot.data[0][i], "x", true)} ${plot.bbox.top}v${plot.bbox.height}`,
  );
  return { stroke: new Path2D(lines.join("")) };
}

function series(trace: () => Trace): uPlot.Series {
  const { label, style, opacity, quiet, side, colour: name } = trace();
  const stroke = colour(name, opacity);
  const common: uPlot.Series = {
    label,
    stroke,
    width: 1.5,
    class: quiet ? "quiet" : undefined,
    points: { show: false },
    value: (_, value) => (value === null ? "" : fixed(value, digitsFor(value) + 1)),
  };
  const styles: Record<NonNullable<Trace["style"]>, uPlot.Series> = {
    thin: { width: 1 },
    dashed: { dash: [6, 4].map((length) => length * uPlot.pxRatio) },
    dots: { paths: () => null, fill: stroke, points: { show: true, size: 8, width: 1, fill: stroke, stroke: colour("surface") } },
    specks: { paths: () => null, fill: stroke, points: { show: true, size: 4, width: 0, fill: stroke } },
    bars: { paths: uPlot.paths.bars?.(side ? { size: [0.34, 48], align: side } : { size: [0.6, 64] }), fill: stroke, width: 0 },
    area: { fill: colour(name, 0.3), width: 0 },
    histogram: { fill: colour(name, 0.3), width: 0, paths: uPlot.paths.stepped?.({ align: 1 }) },
    pins: { paths: pinPaths },
    boxes: { paths: boxPaths(trace), fill: colour(name, 0.2) },
  };
  return { ...common, ...(style && styles[style]) };
}

/** Over a long period, dots of the usual size would hide the lines. */
function sizeDots(plot: uPlot, traces: Trace[]): void {
  const [first, last] = plot.series[0].idxs ?? [0, 0];
  const size = last - first > 600 ? { size: 3.5, width: 0 } : { size: 8, width: 1 };
  for (const [i, { style }] of traces.entries()) if (style === "dots") Object.assign(plot.series[i + 1].points ?? {}, size);
}

/** uPlot's options for a chart. The spec is read through a function, as its data changes while the plot lives. */
export function plotOptions(spec: () => ChartSpec, width: number, dragsToZoom: boolean): uPlot.Options {
  const { across, traces, yLabel, height = 280, shade = [], padding, paint } = spec();
  const x = horizontal(across);
  const axis: uPlot.Axis = {
    stroke: colour("muted"),
    font: font(width < 420 ? 10.5 : 12),
    labelFont: font(12),
    labelSize: 20,
    grid: { stroke: colour("grid"), width: 1 },
    ticks: { show: false },
  };
  const range = (_: uPlot, low: number | null, high: number | null): uPlot.Range.MinMax => {
    const reach = [
      ...(spec().yReach ?? [low ?? 0, high ?? 0]),
      ...(spec().marks ?? []),
      ...spec().traces.flatMap((trace) => trace.spreads?.flat() ?? []),
    ];
    if (spec().includeZero) reach.push(0);
    const [least, most] = [Math.min(...reach), Math.max(...reach)];
    const margin = 0.06 * (most - least || Math.abs(most) || 1);
    return [least === 0 ? 0 : least - margin, most + margin];
  };
  const labelWidth = (_: uPlot, labels: string[] | null): number =>
    14 + 7 * Math.max(2, ...(labels ?? []).map((text) => text.length));
  return {
    width,
    height,
    class: isDark.value ? "drawn-dark" : undefined,
    padding: [padding?.top ?? 8, padding?.right ?? 28, 0, spec().unscaled ? 14 : 0],
    hooks: {
      drawClear: [(plot) => sizeDots(plot, traces)],
      draw: paint ? [(plot) => new Painter(plot).paint((painter) => spec().paint?.(painter))] : [],
    },
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    // By default uPlot ignores a mouse that moves over something laid on the plot.
    cursor: {
      y: false,
      bind: { mousemove: (_plot, _target, handle) => handle },
      drag: { x: dragsToZoom && "dates" in across, y: false },
    },
    legend: { markers: { dash: (_, i) => (traces[i - 1]?.style === "dashed" ? "dotted" : "solid") } },
    scales: { x: x.scale, y: { range } },
    axes: [
      { ...axis, size: 28, ...x.axis },
      { ...axis, show: !spec().unscaled, label: yLabel || undefined, values: plainTicks, size: labelWidth },
    ],
    series: [x.series, ...traces.map((_, i) => series(() => spec().traces[i]))],
    bands: shade.map(([upper, lower]) => ({ series: [upper + 1, lower + 1], fill: colour(traces[upper].colour, 0.13) })),
  };
}
