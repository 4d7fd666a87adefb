// Which column of a table of forecasts is which. All of it is pure.
import type { JudgeFileOptions } from "../../engine/types";

export type Role = "unused" | "returns" | "var" | `es of ${string}`;

/** The columns of one model. */
interface Model {
  var: string;
  es: string;
  against?: string;
}

const none = "none";

export function modelsOf({ var: labels = [], es, against, column }: JudgeFileOptions): Model[] {
  return labels.map((label, i) => ({ var: label, es: es?.[i] ?? none, against: against?.[i] ?? against?.[0] ?? column }));
}

export function roleOf(used: JudgeFileOptions, label: string): Role {
  const models = modelsOf(used);
  const withThisES = models.find(({ es }) => es === label);
  if (withThisES) return `es of ${withThisES.var}`;
  if (models.some((model) => model.var === label)) return "var";
  const returns = models.length > 0 ? models.map(({ against }) => against) : [used.column];
  return returns.includes(label) ? "returns" : "unused";
}

/** The options that give a column another role. Returns that the user did not name are left to the reader to find. */
export function withRole(given: JudgeFileOptions, used: JudgeFileOptions, label: string, role: Role): JudgeFileOptions {
  const before = modelsOf(used);
  const models = before
    .filter((model) => model.var !== label)
    .map((model) => ({ ...model, es: role === `es of ${model.var}` ? label : model.es === label ? none : model.es }));
  if (role === "var") models.push({ var: label, es: none, against: before[0]?.against });
  // The only VaR changes places with its returns.
  if (role === "returns" && models.length === 0 && before[0]?.against) models.push({ ...before[0], var: before[0].against });
  const listed = (labels: string[]): string[] | undefined => (labels.length > 0 ? labels : undefined);
  const forecasts = { var: listed(models.map((model) => model.var)), es: listed(models.map(({ es }) => es)) };
  if (role === "returns") return { ...given, ...forecasts, column: label, against: undefined, kind: undefined };
  const against = models.map((model) => model.against ?? label);
  if (roleOf(used, label) === "returns")
    return { ...given, ...forecasts, column: undefined, against: undefined, kind: undefined };
  return { ...given, ...forecasts, against: given.against && !against.includes(label) ? listed(against) : undefined };
}

/** The options that judge one VaR against other returns. */
export function withReturns(
  given: JudgeFileOptions,
  used: JudgeFileOptions,
  valueAtRisk: string,
  returns: string,
): JudgeFileOptions {
  const against = modelsOf(used).map((model) => (model.var === valueAtRisk ? returns : (model.against ?? returns)));
  return { ...given, var: used.var, es: used.es, against, column: undefined, kind: undefined };
}
