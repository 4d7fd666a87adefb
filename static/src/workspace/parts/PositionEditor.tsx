import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { errands } from "../../engine/client";
import type { Source } from "../../engine/types";
import { NumberField } from "../../ui/Fields";
import { count, level } from "../../ui/format";
import { attempt } from "../../ui/notices";
import { Segments } from "../../ui/Segments";
import { addFiles } from "../intake/intake";
import { ReadingButton } from "../intake/ReadingPanel";
import { type Addition, otherSeries } from "../intake/rereading";
import { sampleSource, samples } from "../sources/samples";
import { addSource, amount, changeShared, combine, isInMoney, removeSource, shared, sources } from "../state/workspace";

function AddSeries({ onAdded }: { onAdded?: () => void }): JSX.Element {
  const adding = (add: () => Promise<void>): (() => void) =>
    attempt(async () => {
      const before = sources.value.length;
      await add();
      if (sources.value.length > before) onAdded?.();
    });
  const chooseFiles = (): void => {
    const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
    input.onchange = attempt(() => addFiles([...(input.files ?? [])], onAdded));
    input.click();
  };
  const groups: Record<string, Addition[]> = {
    "From the same file": sources.value.slice(0, 1).flatMap(otherSeries),
    Samples: samples.map(({ id, name }) => ({ label: name, add: async () => addSource(await sampleSource(errands, id)) })),
  };
  const choose = (select: HTMLSelectElement): void => {
    const { add } = Object.values(groups).flat()[select.selectedIndex - 1];
    select.selectedIndex = 0;
    adding(add)();
  };
  return (
    <div class="add-series">
      <button type="button" onClick={chooseFiles}>
        Add files
      </button>
      <select aria-label="Add a series" onChange={(event) => choose(event.currentTarget)}>
        <option>Add a series</option>
        {Object.entries(groups).map(
          ([group, additions]) =>
            additions.length > 0 && (
              <optgroup key={group} label={group}>
                {additions.map(({ label }) => (
                  <option key={label}>{label}</option>
                ))}
              </optgroup>
            ),
        )}
      </select>
    </div>
  );
}

/** To two decimals, or to four figures if it is small. */
function rounded(value: number): number {
  return Number(Math.abs(value) < 10 ? value.toPrecision(4) : value.toFixed(2));
}

type Entry = "weights" | "money";

function Share({ index, entry }: { index: number; entry: Entry }): JSX.Element {
  const weights = shared.value.weights ?? [];
  const { name } = sources.value[index];
  const scale = isInMoney.value ? 1 : entry === "money" ? amount.value : 100;
  const change = (typed: number): void => {
    if (entry === "weights") {
      changeShared({ weights: weights.with(index, Number((typed / scale).toPrecision(12))) });
      return;
    }
    // The amounts that were shown stay, and the position's size is their sum with shorts counted by size.
    const amounts = weights.map((weight) => rounded(weight * scale)).with(index, typed);
    const size = amounts.reduce((sum, part) => sum + Math.abs(part), 0);
    changeShared(size > 0 ? { position: size, weights: amounts.map((part) => part / size) } : { weights: amounts });
  };
  return (
    <>
      <NumberField
        key={entry}
        bare
        label={entry === "money" ? `Money in ${name}` : `Weight of ${name}`}
        value={rounded(weights[index] * scale)}
        onChange={(typed) => typed !== undefined && change(typed)}
      />
      {entry === "weights" && <span class="muted">{isInMoney.value ? "×" : "%"}</span>}
    </>
  );
}

function Total({ entry, onEntry }: { entry: Entry; onEntry: (entry: Entry) => void }): JSX.Element {
  const net = (shared.value.weights ?? []).reduce((sum, weight) => sum + weight, 0);
  const other = entry === "money" ? "weights" : "money";
  return (
    <p class="muted">
      {!isInMoney.value && `Sum ${entry === "money" ? count(rounded(net * amount.value)) : level(net)}. `}
      Below 0 is short.{" "}
      {!isInMoney.value && (
        <button type="button" class="link" onClick={() => onEntry(other)}>
          Enter {other}
        </button>
      )}
    </p>
  );
}

function putFirst(source: Source): void {
  sources.value = [source, ...sources.value.filter((other) => other !== source)];
}

/**
 * The open series and how they are held. A view that takes several series `apart` leaves them so until told;
 * in any other, an added series makes a portfolio, and of separate series the first is shown.
 */
export function PositionEditor({ apart }: { apart?: boolean }): JSX.Element {
  const [entry, setEntry] = useState<Entry>("weights");
  const [all, { weights }] = [sources.value, shared.value];
  const several = all.length > 1;
  const separate = (): void => changeShared({ weights: undefined, oneTable: undefined });
  return (
    <fieldset class="position">
      <legend>Position</legend>
      {several && (
        <Segments
          bare
          label="How the series are held"
          choices={[
            [true, "One portfolio"],
            [false, "Separately"],
          ]}
          value={!!weights}
          onChange={(together) => (together ? weights || combine() : separate())}
        />
      )}
      <ul>
        {all.map((source, index) => (
          <li key={source.name}>
            <div class="name">
              {several && !weights && !apart ? (
                <label>
                  <input type="radio" name="shown-series" checked={index === 0} onChange={() => putFirst(source)} /> {source.name}
                </label>
              ) : (
                <span>{source.name}</span>
              )}
              {(several || apart) && <ReadingButton source={source} />}
            </div>
            {several && weights && <Share index={index} entry={isInMoney.value ? "weights" : entry} />}
            {!several && (
              <Segments
                bare
                label="Side"
                choices={[
                  [false, "Long"],
                  [true, "Short"],
                ]}
                value={(weights?.[0] ?? 1) < 0}
                onChange={(short) => (short ? changeShared({ weights: [-1] }) : separate())}
              />
            )}
            {(several || apart) && (
              <button type="button" class="icon" aria-label={`Remove ${source.name}`} onClick={() => removeSource(source)}>
                ×
              </button>
            )}
          </li>
        ))}
      </ul>
      {several && weights && <Total entry={entry} onEntry={setEntry} />}
      <AddSeries onAdded={apart ? undefined : combine} />
    </fieldset>
  );
}
