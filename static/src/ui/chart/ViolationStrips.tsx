import type { ComponentChildren, JSX } from "preact";
import type { ModelResult, Period } from "../../engine/types";
import { count, counted, date, months } from "../format";

/** Finer than any screen, and few enough marks for a million days. */
const places = 2000;
const mostTicks = 5;
/** Beyond this share of the strip, a label has no room after its tick. */
const lastTick = 0.88;

function marks(returns: number[], { var: forecasts }: ModelResult): string {
  const taken = new Set<number>();
  returns.forEach((r, day) => {
    if (r < forecasts[day]) taken.add(Math.round((places * (day + 0.5)) / returns.length));
  });
  return [...taken].map((x) => `M${x} 0v1`).join("");
}

/** The days on which a year or a month begins, or else the first and the last. */
function ticks({ dates, returns, offset }: Period): { day: number; label: string }[] {
  const starts = (length: number): number[] =>
    dates.flatMap((iso, day) => (day > 0 && iso.slice(0, length) !== dates[day - 1].slice(0, length) ? day : []));
  const thinned = (days: number[]): number[] =>
    days.filter((day) => day < lastTick * dates.length).filter((_, i, kept) => i % Math.ceil(kept.length / mostTicks) === 0);
  const [years, monthStarts] = [starts(4), starts(7)];
  if (years.length > 2) return thinned(years).map((day) => ({ day, label: dates[day].slice(0, 4) }));
  if (monthStarts.length > 1) {
    const label = (iso: string): string => `${months[Number(iso.slice(5, 7)) - 1]} ${iso.slice(0, 4)}`;
    return thinned(monthStarts).map((day) => ({ day, label: label(dates[day]) }));
  }
  return [...new Set([0, returns.length - 1])].map((day) => ({
    day,
    label: dates.length > 0 ? date(dates[day]) : `No. ${count(offset + day + 1)}`,
  }));
}

interface Props {
  period: Period;
  models: ModelResult[];
  chosen?: string;
  onChoose: (name: string) => void;
  /** What stands at the end of a model's row, and above them all. */
  remark: (model: ModelResult) => ComponentChildren;
  heading: string;
}

/** A row for each model, with a mark at each of its violations, so that clusters can be seen. */
export function ViolationStrips({ period, models, chosen, onChoose, remark, heading }: Props): JSX.Element {
  const { returns } = period;
  return (
    <div class="strips" data-testid="strips">
      <p class="strips-head">{heading}</p>
      {models.map((model) => (
        <button key={model.name} type="button" aria-pressed={model.name === chosen} onClick={() => onChoose(model.name)}>
          <span class="name">{model.name}</span>
          <svg
            viewBox={`0 0 ${places} 1`}
            preserveAspectRatio="none"
            role="img"
            aria-label={counted(model.violations, "violation")}
          >
            <path d={marks(returns, model)} />
          </svg>
          <span class="tally" aria-hidden="true">
            {count(model.violations)}
          </span>
          <span class="remark">{remark(model)}</span>
        </button>
      ))}
      <div class="axis" aria-hidden="true">
        {ticks(period).map(({ day, label }) => {
          const share = (day + 0.5) / returns.length;
          const style = day >= lastTick * returns.length ? { right: `${100 * (1 - share)}%` } : { left: `${100 * share}%` };
          return (
            <span key={day} class={"right" in style ? "last" : undefined} style={style}>
              {label}
            </span>
          );
        })}
      </div>
    </div>
  );
}
