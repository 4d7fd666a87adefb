import type { JSX } from "preact";
import { defaultWeighted, estimators, weightedName, weightedParts } from "../../engine/catalog";
import type { ModelFit } from "../../engine/types";
import { DataTable } from "../../ui/DataTable";
import { capital, digitsFor, level } from "../../ui/format";
import { Term } from "../../ui/Term";
import { type Cell, numberCell } from "../../ui/table";
import type { Forecast } from "../../workspace/analysis/analysis";
import { useOtherFits } from "./asides";

const ideas: Record<string, string> = {
  "WQ-Beta": "Beta-shaped",
  "WQ-EW": "equal, any sum",
  "WQ-UNC": "each free",
  "SA-BC": "mean + intercept",
  "SA-No-BC": "plain mean",
};

export function EstimatorsTable({ analysis }: { analysis: Forecast }): JSX.Element {
  const [chosen] = analysis.result.models;
  const parts = weightedParts(chosen.name) ?? defaultWeighted;
  const { answer } = useOtherFits(analysis, { models: estimators.map((estimator) => weightedName({ ...parts, estimator })) });
  const digits = digitsFor(chosen.var) + 1;
  const rank = (model: ModelFit): number => estimators.indexOf(weightedParts(model.name)?.estimator ?? "");
  const rows = (answer?.models ?? [])
    .filter((model) => rank(model) >= 0)
    .toSorted((a, b) => rank(a) - rank(b))
    .map((model): Cell[] => [
      { value: model.name, mark: model.name === chosen.name ? "strong" : undefined },
      numberCell(model.var, digits),
      numberCell(model.es, digits),
      numberCell(model.objective, 2, "The fitted ES is not a loss on some day, or the fit failed, so there is no score."),
      numberCell(model.params[0] ?? null, digits),
      { value: ideas[estimators[rank(model)]] },
      { value: null, text: model.flag ? "replaced" : "as fitted", why: model.flag && `${capital(model.flag)}.` },
    ]);
  const columns = [
    { label: "Estimator" },
    { label: "VaR, %" },
    { label: "ES, %" },
    {
      label: "Joint score",
      help: "The AL score summed over the window: lower fits better. Freer weights always fit better in sample, which says little about tomorrow.",
    },
    { label: "Intercept" },
    { label: "Weights" },
    { label: "Forecast" },
  ];
  return (
    <DataTable
      table={{ title: "The five estimators", columns, rows }}
      note={
        <>
          The same quantiles, and so the same VaR, <Term to="average">averaged</Term> in five ways.
        </>
      }
    />
  );
}

export function ParametersTables({ model }: { model: ModelFit }): JSX.Element | null {
  if (model.params.length === 0) return null;
  const levels = model.quantiles ?? [];
  const named: [string, number | null][] = model.paramNames.map((name, i) => [name, model.params[i]]);
  if (levels.length > 0) named.splice(0, named.length, ["Intercept", model.params[0]]);
  if (model.shape) named.push(["Beta a", model.shape[0]], ["Beta b", model.shape[1]]);
  named.push(["Objective", model.objective]);

  const parameters = {
    title: `Parameters of ${model.name}`,
    columns: [{ label: "Model" }, ...named.map(([name]) => ({ label: capital(name) }))],
    rows: [
      [{ value: model.name }, ...named.map(([, value]) => numberCell(value, Math.min(8, Math.max(4, digitsFor(value ?? 0)))))],
    ],
  };
  const quantiles = {
    title: "The CAViaR fits",
    columns: ["Level", ...(levels[0]?.paramNames ?? []), "Quantile loss", "Forecast, %", "Weight"].map((name) => ({
      label: capital(name),
    })),
    rows: levels.map((fit, i) => [
      { value: fit.level, text: level(fit.level) },
      ...[...fit.params, fit.objective, fit.forecast, model.params[i + 1]].map((value) => numberCell(value, 4)),
    ]),
  };
  return (
    <>
      <DataTable table={parameters} note="The objective is the sum over the window that the fit made as small as it could." />
      {levels.length > 0 && <DataTable table={quantiles} note="Each level’s own fit, before the quantiles are sorted." />}
    </>
  );
}
