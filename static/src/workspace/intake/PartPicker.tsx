import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Source } from "../../engine/types";
import { asPortfolio } from "../state/position";
import type { Edit } from "../state/question";
import { view } from "../state/route";
import { mostOffered, type Offer } from "./offers";

interface TakingProps {
  count: number;
  disabled?: boolean;
  onTake: (then?: Edit) => void;
  children?: ComponentChildren;
}

/** The ways to take the series that are ticked. */
export function TakeTicked(props: TakingProps): JSX.Element {
  const { count, disabled, onTake } = props;
  return (
    <div class="buttons">
      <button
        type="button"
        class="primary"
        disabled={disabled || count === 0}
        onClick={() => onTake(count > 1 ? asPortfolio : undefined)}
      >
        {count === 1 && !disabled ? "Use it alone" : "Hold as a portfolio"}
      </button>
      {view.value === "backtest" && count > 1 && (
        <button type="button" onClick={() => onTake()}>
          Backtest each
        </button>
      )}
      <span class="muted">{count} ticked</span>
      {props.children}
    </div>
  );
}

interface Props {
  sources: Source[];
  onTake: (option: Offer["option"], choices: string[], then?: Edit) => void;
}

function Ticks({ sources, onTake, offer: { option, title, choices, names } }: Props & { offer: Offer }): JSX.Element {
  const [ticked, setTicked] = useState(sources.map(({ reading }) => reading.used[option]));
  const shown = choices.slice(0, mostOffered);
  const chosen = choices.filter((choice) => ticked.includes(choice));
  const toggle = (choice: string): void =>
    setTicked(ticked.includes(choice) ? ticked.filter((other) => other !== choice) : [...ticked, choice]);
  const isAsItWas = sources.length === 1 && chosen.length === 1 && chosen[0] === sources[0].reading.used[option];
  const hasAll = chosen.length >= shown.length;
  return (
    <fieldset>
      <legend>{title}</legend>
      <div class="ticks">
        {shown.map((choice, i) => (
          <label key={choice}>
            <input type="checkbox" checked={ticked.includes(choice)} onChange={() => toggle(choice)} /> {names?.[i] || choice}
          </label>
        ))}
      </div>
      <TakeTicked count={chosen.length} disabled={isAsItWas} onTake={(then) => onTake(option, chosen, then)}>
        <button type="button" class="link" onClick={() => setTicked(hasAll ? [] : shown)}>
          {hasAll ? "Tick none" : "Tick all"}
        </button>
      </TakeTicked>
    </fieldset>
  );
}

/** Takes at once several series that are not columns of one table: tickers, sheets, or the files of an archive. */
export function PartPicker({ offers, ...props }: Props & { offers: Offer[] }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="part-picker" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Use several {offers.map(({ title }) => title.toLowerCase()).join(" or ")}</summary>
      {isOpen &&
        offers.map((offer) => (
          <Ticks
            key={[...offer.choices, ...props.sources.map(({ reading }) => reading.used[offer.option])].join()}
            {...props}
            offer={offer}
          />
        ))}
    </details>
  );
}
