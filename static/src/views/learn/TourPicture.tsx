// The tour's one picture: the last days of a market, and beside them the distribution of the next return.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { AnswerOf } from "../../engine/types";
import type { Colour } from "../../ui/chart/spec";
import { fixed } from "../../ui/format";

type Market = AnswerOf<"tour">;

export interface TourLine {
  label: string;
  values: number[];
  colour: Colour;
  /** A mark has only its value for the next day. */
  style?: "mark" | "thin" | "dashed";
}

interface Props {
  market: Market;
  /** The index of the day that is forecast. Only the returns before it are drawn. */
  day: number;
  lines: TourLine[];
  /** Two paths to shade between. */
  gap?: [number[], number[]];
  /** Shows only the last days, and the losses near the tail, where the lines differ. */
  isZoomed: boolean;
  description: string;
}

const labelHeight = 17;
const zoomedDays = 45;

function useWidth(): [{ current: HTMLDivElement | null }, number] {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const watcher = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width));
    watcher.observe(holder.current as Element);
    return () => watcher.disconnect();
  }, []);
  return [holder, width];
}

/** Moves each label down until it clears the one above it. */
function spreadOut(heights: number[]): number[] {
  const spread = [...heights];
  let above = -Infinity;
  for (const i of [...heights.keys()].sort((a, b) => heights[a] - heights[b]))
    above = spread[i] = Math.max(heights[i], above + labelHeight);
  return spread;
}

export function TourPicture({ market, day, lines, gap, isZoomed, description }: Props): JSX.Element {
  const [holder, width] = useWidth();
  const { returns, trueVar, trueEs, multiples, shape } = market;
  const height = Math.min(440, Math.max(270, 0.6 * width));
  const first = isZoomed ? returns.length - zoomedDays : 0;
  const deepest = Math.min(...trueEs.slice(first));
  const [low, high] = isZoomed ? [1.12 * deepest, 0.85 * Math.max(...trueVar.slice(first))] : [1.3 * deepest, -deepest];
  const [left, bottom, room] = [48, height - 22, Math.max(108, 0.24 * width)];
  const x = (index: number): number => left + ((width - left - room) * (index - first)) / (returns.length - first);
  const y = (value: number): number => (bottom * (high - value)) / (high - low);
  const points = (values: number[]): string[] => values.slice(first, day + 1).map((value, i) => `${x(first + i)},${y(value)}`);
  const outline = (reach: number): string => {
    const scale = (0.9 * room) / Math.max(...shape);
    const curve = multiples.flatMap((m, i) => (m <= reach ? `${x(day) + scale * shape[i]},${y(-m * trueVar[day])}` : []));
    return [`${x(day)},${y(-multiples[0] * trueVar[day])}`, ...curve, `${x(day)},${y(-reach * trueVar[day])}`].join(" ");
  };
  const step = isZoomed ? 0.5 : 1;
  const ticks = Array.from({ length: 21 }, (_, i) => step * (i - 10)).filter((tick) => tick > low && y(tick) > 8);
  const labelHeights = spreadOut(lines.map(({ values }) => y(values[day])));
  return (
    <div class="tour-picture" ref={holder}>
      {width > 0 && (
        <svg width={width} height={height} role="img" aria-label={description}>
          {ticks.map((tick) => (
            <g key={tick}>
              <line class="grid" x1={left} x2={width} y1={y(tick)} y2={y(tick)} />
              <text class="axis" x={left - 5} y={y(tick)} text-anchor="end">
                {fixed(tick, isZoomed ? 1 : 0)}%
              </text>
            </g>
          ))}
          {/* An inner picture cuts off what lies outside it. */}
          <svg width={width} height={bottom} aria-hidden="true">
            <polygon class="shape" points={outline(multiples[multiples.length - 1])} />
            <polygon class="tail" points={outline(-1)} />
            {gap && <polygon class="gap" points={[...points(gap[0]), ...points(gap[1]).reverse()].join(" ")} />}
            {returns.slice(first, day).map((value, i) => (
              <circle key={i} cx={x(first + i)} cy={y(value)} r={2.5} />
            ))}
            {lines.map(({ label, values, colour, style }, i) => (
              <g key={label} class={style} style={{ color: `var(--${colour})` }}>
                {style !== "mark" && <polyline points={points(values).join(" ")} />}
                <polyline
                  points={`${x(day)},${y(values[day])} ${x(day) + 12},${y(values[day])} ${x(day) + 20},${labelHeights[i]}`}
                />
                <text x={x(day) + 23} y={labelHeights[i]}>
                  {label}
                </text>
              </g>
            ))}
          </svg>
          <text class="axis" x={x(day) - 8} y={height - 8} text-anchor="end">
            Past days
          </text>
          <text class="axis" x={x(day) + 8} y={height - 8}>
            Tomorrow
          </text>
        </svg>
      )}
    </div>
  );
}
