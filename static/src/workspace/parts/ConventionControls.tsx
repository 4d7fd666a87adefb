// The fields of the conventions, which the engine describes.
import type { JSX } from "preact";
import { isReplaced } from "../../engine/conventions";
import { conventions } from "../../engine/generated";
import type { Conventions, ModelInfo, ModelOptions } from "../../engine/types";
import { type Choice, NumberField, Select } from "../../ui/Fields";
import { useEngine } from "../../ui/useEngine";
import { columnOf } from "../analysis/analysis";
import { forecastOf } from "../state/question";
import { changeSettings, isInMoney, question, settings } from "../state/workspace";

type Convention = (typeof conventions)[number];
export type ConventionName = Convention["name"];

/** What the conventions come to where none is chosen. For the kinds of return, that depends on the data. */
function useSettled(): Partial<Conventions> {
  const { sources, version } = forecastOf(question.value);
  const { weights, shares, returns, fileReturns } = settings.value;
  const request = { columns: sources.map(columnOf), options: { defaults: version, weights, shares, returns, fileReturns } };
  const { answer } = useEngine("settleConventions", request, [JSON.stringify(request)]);
  // An earlier version takes a column to hold the kind that is chosen.
  return answer ? { ...answer, ...(version < 3 && { fileReturns: answer.fileReturns ?? answer.returns }) } : {};
}

function bearsOn({ name, byModel, forHorizon }: Convention, models: ModelInfo[]): boolean {
  if (forHorizon && (settings.value.horizon ?? 1) === 1) return false;
  // A value that was set stays in sight, as it still bears on the other models that are shown.
  if (settings.value[name] !== undefined) return true;
  if (byModel) return models.some(({ uses }) => uses[name as keyof ModelOptions]);
  if (name === "fileReturns") return question.value.sources.some(({ reading }) => /^(percent|decimal)/.test(reading.kind));
  return name !== "returns" || !isInMoney.value;
}

/** A menu with a longer choice takes a whole row, so that it is not cut off. */
const lettersInHalfRow = 12;

interface FieldProps {
  convention: Convention;
  settled: Partial<Conventions>;
  models: ModelInfo[];
}

function Field({ convention, settled, models }: FieldProps): JSX.Element {
  const { name, label, choices, limits, default: usual } = convention;
  const chosen = settings.value[name];
  const change = (value?: string | number | boolean): void => changeSettings({ [name]: value });
  if (convention.type === "switch") {
    return (
      <label class="switch">
        <input type="checkbox" checked={!!chosen} onChange={(event) => change(event.currentTarget.checked || undefined)} />
        {label}
      </label>
    );
  }
  if (!choices) {
    const check = (typed: number): string | undefined =>
      limits && (typed < limits.min || typed > limits.max) ? `type a number from ${limits.min} to ${limits.max}` : undefined;
    // Monte-Carlo fits no ν.
    const placeholder = name === "nu" && models.length > 0 && models.every(({ draws }) => draws) ? "none: normal" : usual;
    return <NumberField label={label} value={chosen as number} placeholder={placeholder} check={check} onChange={change} />;
  }
  const value = String(chosen ?? settled[name] ?? (choices.some((choice) => choice.name === usual) ? usual : ""));
  const offered = choices.map((choice): Choice => [choice.name, choice.label]);
  const wide = choices.some((choice) => choice.label.length > lettersInHalfRow);
  return (
    <Select
      wide={wide}
      label={label}
      value={value}
      choices={value ? offered : [["", "As named"], ...offered]}
      onChange={change}
    />
  );
}

interface Props {
  models?: ModelInfo[];
  /** The engine's command that the view uses. */
  command?: "fit" | "describe";
  /** Only these, which stand beside the control that they belong to. */
  only?: ConventionName[];
  /** Those that stand elsewhere. */
  except?: ConventionName[];
}

/** The conventions that make two people's numbers differ, as far as these models use them. They go in a .fields. */
export function ConventionControls({ models = [], command = "fit", only, except = [] }: Props): JSX.Element | null {
  const settled = useSettled();
  if (!settled.returns) return null;
  const isUsed = (option: string): boolean => command === "fit" && models.some(({ uses }) => uses[option as keyof ModelOptions]);
  const shown = conventions
    .filter(({ name, commands }) => commands.includes(command) && !except.includes(name) && (only?.includes(name) ?? true))
    .filter(({ name }) => !isReplaced(name, settings.value, isUsed))
    .filter((convention) => bearsOn(convention, models));
  return (
    <>
      {shown.map((convention) => (
        <Field key={convention.name} convention={convention} settled={settled} models={models} />
      ))}
    </>
  );
}
