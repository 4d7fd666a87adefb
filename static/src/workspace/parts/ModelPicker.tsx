import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { catalog, families, otherPairings } from "../../engine/catalog";
import type { ModelInfo } from "../../engine/types";
import { sizesOf } from "../analysis/analysis";
import { hasRanges } from "../state/modelOptions";
import { settings, sources } from "../state/workspace";

interface Props {
  chosen: string[];
  onChange: (models: string[]) => void;
}

const offersRanges = computed(() => sources.value.some((source) => hasRanges([source], sizesOf(settings.value))));

/** Chooses models, family by family. */
export function ModelPicker({ chosen, onChange }: Props): JSX.Element {
  const { auto, models, groups } = catalog;
  const [search, setSearch] = useState("");
  const isFound = (text: string): boolean =>
    search
      .toLowerCase()
      .split(/[\s-]+/)
      .every((word) => text.toLowerCase().includes(word));
  const named: Record<string, string[]> = { all: models.map(({ name }) => name), paper: groups.paper, textbook: groups.textbook };
  const picked = new Set(chosen.flatMap((name) => named[name] ?? name));
  const known = [auto.name, ...named.all, ...otherPairings.map(({ name }) => name)];
  const offered = families(models.filter(({ name, uses }) => !uses.range || offersRanges.value || picked.has(name)));
  const unlisted = [...picked].filter((name) => !known.includes(name));
  const toggle = (names: string[], on: boolean): void =>
    onChange([...known, ...unlisted].filter((name) => (names.includes(name) ? on : picked.has(name))));
  // What courses teach comes first, and the long families of grids last.
  const rank = ([, [{ origin, parts }]]: [string, ModelInfo[]]): number => (parts.estimator ? 2 : Number(origin === "paper"));
  const listed: [string, { name: string; label?: string; description?: string }[]][] = [
    ["Automatic", [auto]],
    ...offered.filter((family) => rank(family) === 0),
    ["Built from parts", otherPairings],
    ...offered.filter((family) => rank(family) > 0).sort((a, b) => rank(a) - rank(b)),
    ["Other grids", unlisted.map((name) => ({ name }))],
  ];

  return (
    <details class="model-picker">
      <summary>Models: {picked.has(auto.name) ? `${picked.size - 1} and the automatic choice` : `${picked.size} chosen`}</summary>
      <div class="tools">
        <button type="button" onClick={() => onChange(groups.textbook)}>
          Only the textbook’s
        </button>
        <button type="button" onClick={() => onChange(groups.paper)}>
          Only the paper’s
        </button>
        <button type="button" onClick={() => onChange([])}>
          None
        </button>
      </div>
      <input
        type="text"
        aria-label="Search the models"
        placeholder="Search, such as GJR or skew"
        value={search}
        onInput={(event) => setSearch(event.currentTarget.value)}
      />
      <div class="families">
        {listed.map(([family, all]) => {
          const members = all.filter(({ name, label = "", description = "" }) =>
            isFound(`${name} ${label} ${description} ${family}`),
          );
          const names = members.map(({ name }) => name);
          const count = names.filter((name) => picked.has(name)).length;
          return (
            names.length > 0 && (
              <fieldset key={family}>
                <legend>
                  <label>
                    <input
                      type="checkbox"
                      checked={count === names.length}
                      indeterminate={count > 0 && count < names.length}
                      onChange={() => toggle(names, count < names.length)}
                    />
                    {family}
                  </label>
                </legend>
                {members.map(({ name, label }) => (
                  <label key={name}>
                    <input
                      type="checkbox"
                      aria-label={name}
                      aria-description={label}
                      checked={picked.has(name)}
                      onChange={(event) => toggle([name], event.currentTarget.checked)}
                    />
                    <span>
                      {name} <span class="muted">{label}</span>
                    </span>
                  </label>
                ))}
              </fieldset>
            )
          );
        })}
      </div>
    </details>
  );
}
