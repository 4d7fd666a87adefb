import type { JSX } from "preact";
import { catalog } from "../../engine/catalog";
import { EngineError } from "../../engine/client";
import { type Edit, hasChoices, type Question, withDefaults, withSettings } from "./question";

interface Props {
  error: unknown;
  refused: Question;
  onEdit: (edit: Edit) => void;
  onLook?: () => void;
}

/** The ways out of a forecast that the engine refuses. */
export function Remedies({ error, refused, onEdit, onLook }: Props): JSX.Element | null {
  if (!(error instanceof EngineError)) return null;
  const [instead] = error.option === "models" ? error.choices : [];
  const remedies: [label: string, run: (() => void) | false | undefined][] = [
    [`Use ${instead}`, !!instead && (() => onEdit((asked) => withSettings(asked, { models: [instead] })))],
    ["Use the default settings", hasChoices(refused, catalog.value?.settings ?? {}) && (() => onEdit(withDefaults))],
    ["Look at the data", onLook],
  ];
  return (
    <div class="buttons">
      {remedies.map(
        ([label, run]) =>
          run && (
            <button key={label} type="button" onClick={run}>
              {label}
            </button>
          ),
      )}
    </div>
  );
}
