import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Source } from "../../engine/types";
import type { Opened } from "../sources/read";
import { asPortfolio } from "../state/position";
import type { Edit } from "../state/question";
import { view } from "../state/route";
import { type Offer, offersOf, takeParts } from "./rereading";

/** More would be slow to draw, and are ten times what a portfolio holds. */
const mostShown = 500;

interface Props {
  source: Source;
  opened: Opened;
}

function Ticks({ source, opened, offer }: Props & { offer: Offer }): JSX.Element {
  const [ticked, setTicked] = useState([source.reading.used[offer.option]]);
  const shown = offer.names.slice(0, mostShown);
  const chosen = shown.filter((name) => ticked.includes(name));
  const toggle = (name: string): void => setTicked(ticked.includes(name) ? ticked.filter((n) => n !== name) : [...ticked, name]);
  const take = (then?: Edit) => (): Promise<void> => takeParts(source, opened, offer, chosen, then);
  const hasAll = chosen.length === shown.length;
  return (
    <fieldset>
      <legend>{offer.title}</legend>
      <div class="ticks">
        {shown.map((name) => (
          <label key={name}>
            <input type="checkbox" checked={ticked.includes(name)} onChange={() => toggle(name)} /> {name}
          </label>
        ))}
      </div>
      <div class="buttons">
        <button type="button" class="primary" disabled={chosen.length < 2} onClick={take(asPortfolio)}>
          Hold as a portfolio
        </button>
        {view.value === "backtest" && (
          <button type="button" disabled={chosen.length < 2} onClick={take()}>
            Backtest each
          </button>
        )}
        <button type="button" class="link" onClick={() => setTicked(hasAll ? [] : shown)}>
          {hasAll ? "Tick none" : "Tick all"}
        </button>
      </div>
    </fieldset>
  );
}

/** Takes several columns, tickers, sheets or members of one file at once. */
export function PartPicker(props: Props): JSX.Element | null {
  const [isOpen, setOpen] = useState(false);
  const offers = offersOf(props.source.reading);
  if (offers.length === 0) return null;
  return (
    <div class="part-picker">
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        Use several series of this file
      </button>
      {isOpen && offers.map((offer) => <Ticks key={offer.names.join()} {...props} offer={offer} />)}
    </div>
  );
}
