import type { JSX } from "preact";
import type { Source } from "../../engine/types";
import { NumberField } from "../../ui/Fields";
import { Dismiss } from "../../ui/Messages";
import { attempt } from "../../ui/notices";
import { Segments } from "../../ui/Segments";
import { sizesOf } from "../analysis/analysis";
import { addFiles, addSeries } from "../intake/intake";
import { ReadingButton } from "../intake/ReadingPanel";
import { type Addition, otherSeries } from "../intake/rereading";
import { sampleSource, samples } from "../sources/samples";
import { asPortfolio, separately, withOnly, withoutSource } from "../state/position";
import type { Edit } from "../state/question";
import { ask, settings, sources } from "../state/workspace";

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
      add: () => addSeries(async () => [await sampleSource(id)], then),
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

function OneAsset({ source, apart }: { source: Source; apart?: boolean }): JSX.Element {
  const isShort = (sizesOf(settings.value)?.[0] ?? 1) < 0;
  const count = settings.value.shares?.[0];
  return (
    <div class="one-asset">
      <div class="name">
        <span>{source.name}</span>
        {apart && <ReadingButton source={source} />}
      </div>
      <Segments
        bare
        label="Side"
        choices={[
          [false, "Long"],
          [true, "Short"],
        ]}
        value={isShort}
        onChange={(short) => ask((asked) => withOnly(asked, short, asked.settings.shares?.[0]))}
      />
      {!apart && source.reading.kind === "prices" && (!source.sample || count) && (
        <NumberField
          bare
          grouped
          label="Number of shares"
          placeholder="Shares"
          value={count && Math.abs(count)}
          check={(typed) => (typed > 0 ? undefined : "type a number above zero; for a short position, press Short")}
          onChange={(typed) => ask((asked) => withOnly(asked, isShort, typed))}
        />
      )}
      {count !== undefined && <span class="muted">shares</span>}
      {apart && <Dismiss label={`Remove ${source.name}`} onClick={() => ask((asked) => withoutSource(asked, source))} />}
    </div>
  );
}

/**
 * The open series and how they are held. A view that takes several series `apart` leaves them so until told;
 * in any other, an added series makes a portfolio, and of separate series the first is shown.
 */
export function PositionEditor({ apart }: { apart?: boolean }): JSX.Element {
  const [all, weights] = [sources.value, sizesOf(settings.value)];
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
      {several ? (
        <button type="button" class="link" onClick={() => document.getElementById("assets")?.focus()}>
          {weights ? `Edit the ${all.length} assets` : `See the ${all.length} series`}
        </button>
      ) : (
        all.map((source) => <OneAsset key={source.name} source={source} apart={apart} />)
      )}
      <AddSeries then={apart ? undefined : asPortfolio} />
    </fieldset>
  );
}
