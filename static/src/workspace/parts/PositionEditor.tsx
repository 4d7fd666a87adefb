import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { errands } from "../../engine/client";
import { NumberField } from "../../ui/Fields";
import { count, level } from "../../ui/format";
import { attempt } from "../../ui/notices";
import { Segments } from "../../ui/Segments";
import { addFiles, addSeries } from "../intake/intake";
import { ReadingButton } from "../intake/ReadingPanel";
import { type Addition, otherSeries } from "../intake/rereading";
import { sampleSource, samples } from "../sources/samples";
import {
  asPortfolio,
  moneyIn,
  rounded,
  separately,
  usualAmount,
  withFirst,
  withMoney,
  withoutSource,
  withWeight,
} from "../state/position";
import type { Edit } from "../state/question";
import { ask, changeSettings, isInMoney, question, settings, sources } from "../state/workspace";

function AddSeries({ then }: { then?: Edit }): JSX.Element {
  const chooseFiles = (): void => {
    const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
    input.onchange = attempt(() => addFiles([...(input.files ?? [])], then));
    input.click();
  };
  const groups: Record<string, Addition[]> = {
    "From the same file": sources.value.slice(0, 1).flatMap(otherSeries),
    Samples: samples.map(({ id, name }) => ({
      label: name,
      add: async () => addSeries([await sampleSource(errands, id)], then),
    })),
  };
  const choose = (select: HTMLSelectElement): void => {
    const { add } = Object.values(groups).flat()[select.selectedIndex - 1];
    select.selectedIndex = 0;
    attempt(() => add(then))();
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

type Entry = "weights" | "money";

function Share({ index, entry }: { index: number; entry: Entry }): JSX.Element {
  const { name } = sources.value[index];
  const scale = isInMoney.value ? 1 : 100;
  const change = (typed: number): void =>
    ask((asked) => (entry === "money" ? withMoney(asked, index, typed) : withWeight(asked, index, typed / scale)));
  return (
    <>
      <NumberField
        key={entry}
        bare
        label={entry === "money" ? `Money in ${name}` : `Weight of ${name}`}
        value={entry === "money" ? moneyIn(question.value)[index] : rounded((settings.value.weights?.[index] ?? 0) * scale)}
        onChange={(typed) => typed !== undefined && change(typed)}
      />
      {entry === "weights" && <span class="muted">{isInMoney.value ? "×" : "%"}</span>}
    </>
  );
}

function Total({ entry, onEntry }: { entry: Entry; onEntry: (entry: Entry) => void }): JSX.Element {
  const net = (settings.value.weights ?? []).reduce((sum, weight) => sum + weight, 0);
  const other = entry === "money" ? "weights" : "money";
  return (
    <p class="muted">
      {!isInMoney.value &&
        `Sum ${entry === "money" ? count(rounded(net * (settings.value.position ?? usualAmount))) : level(net)}. `}
      Below 0 is short.{" "}
      {!isInMoney.value && (
        <button type="button" class="link" onClick={() => onEntry(other)}>
          Enter {other}
        </button>
      )}
    </p>
  );
}

/**
 * The open series and how they are held. A view that takes several series `apart` leaves them so until told;
 * in any other, an added series makes a portfolio, and of separate series the first is shown.
 */
export function PositionEditor({ apart }: { apart?: boolean }): JSX.Element {
  const [entry, setEntry] = useState<Entry>("weights");
  const [all, { weights }] = [sources.value, settings.value];
  const several = all.length > 1;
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
          onChange={(together) => ask(together ? asPortfolio : separately)}
        />
      )}
      <ul>
        {all.map((source, index) => (
          <li key={source.name}>
            <div class="name">
              {several && !weights && !apart ? (
                <label>
                  <input
                    type="radio"
                    name="shown-series"
                    checked={index === 0}
                    onChange={() => ask((asked) => withFirst(asked, source))}
                  />{" "}
                  {source.name}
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
                onChange={(short) => (short ? changeSettings({ weights: [-1] }) : ask(separately))}
              />
            )}
            {(several || apart) && (
              <button
                type="button"
                class="icon"
                aria-label={`Remove ${source.name}`}
                onClick={() => ask((asked) => withoutSource(asked, source))}
              >
                ×
              </button>
            )}
          </li>
        ))}
      </ul>
      {several && weights && <Total entry={entry} onEntry={setEntry} />}
      <AddSeries then={apart ? undefined : asPortfolio} />
    </fieldset>
  );
}
