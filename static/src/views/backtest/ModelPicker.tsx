import type { JSX } from "preact";
import { catalog, families } from "../../engine/catalog";

/** Chooses models, family by family. */
export function ModelPicker({ chosen, onChange }: { chosen: string[]; onChange: (models: string[]) => void }): JSX.Element {
  const all = catalog.value;
  const groups: Record<string, string[]> = {
    all: all.map(({ name }) => name),
    paper: all.filter(({ paper }) => paper).map(({ name }) => name),
  };
  const picked = new Set(chosen.flatMap((name) => groups[name] ?? name));
  const unlisted = [...picked].filter((name) => !groups.all.includes(name));
  const toggle = (names: string[], on: boolean): void =>
    onChange([...groups.all, ...unlisted].filter((name) => (names.includes(name) ? on : picked.has(name))));
  const listed = unlisted.length > 0 ? [...families(all), ["Other grids", unlisted] as const] : families(all);

  return (
    <details>
      <summary>Models: {picked.size} chosen</summary>
      <div class="families">
        {listed.map(([family, names]) => {
          const count = names.filter((name) => picked.has(name)).length;
          return (
            <fieldset key={family} class={names.length > 6 ? "wide" : undefined}>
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
              {names.map((name) => (
                <label key={name}>
                  <input
                    type="checkbox"
                    checked={picked.has(name)}
                    onChange={(event) => toggle([name], event.currentTarget.checked)}
                  />
                  {name}
                </label>
              ))}
            </fieldset>
          );
        })}
      </div>
    </details>
  );
}
