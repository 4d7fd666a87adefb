import type { JSX } from "preact";
import type { Fitted, ModelFit } from "../../engine/types";
import { DataTable } from "../../ui/DataTable";
import { capital, digitsFor, level } from "../../ui/format";
import { type Cell, numberCell, type Table } from "../../ui/table";
import { headed } from "./units";

type Named = [name: string, value: number | null | undefined];

function precise(value: number | null, why?: string): Cell {
  return numberCell(value, Math.min(8, Math.max(4, digitsFor(value ?? 0))), why);
}

function zipped({ paramNames, params }: Pick<ModelFit, "params" | "paramNames">): Named[] {
  return paramNames.map((name, i) => [capital(name), params[i]]);
}

function parametersTable(model: ModelFit): Table {
  const { quantiles, shape, volatility, standardErrors, meanParams } = model;
  const fitted: Named[] = quantiles
    ? [
        ["Intercept", model.params[0]],
        ["Beta a", shape?.[0]],
        ["Beta b", shape?.[1]],
      ]
    : zipped(model);
  const beneath = volatility && !volatility.paramNames.every((name) => model.paramNames.includes(name)) ? zipped(volatility) : [];
  const others: Named[] = [
    ...beneath.map(([name, value]): Named => [`${volatility?.name} ${name.toLowerCase()}`, value]),
    ["Forecast volatility", volatility?.sigma],
    ...Object.entries(meanParams ?? {}).map(([name, value]): Named => [`AR(1) ${name}`, value]),
    [meanParams ? "Forecast mean" : "Mean", model.mean || undefined],
    ["Log-likelihood", model.logLikelihood],
    ["AIC", model.aic],
    ["BIC", model.bic],
    ["Objective", model.logLikelihood === undefined ? (model.objective ?? undefined) : undefined],
  ];
  const errorOf = (i: number): Cell[] => {
    if (!standardErrors) return [];
    return [i < fitted.length ? precise(standardErrors[i], model.whyNoErrors) : { value: null }];
  };
  const help = "The sandwich estimate, which is valid even if the errors do not follow the model’s distribution.";
  return {
    title: `Parameters of ${model.name}`,
    columns: [{ label: "Parameter" }, { label: "Value" }, ...(standardErrors ? [{ label: "Standard error", help }] : [])],
    rows: [...fitted, ...others].flatMap(([name, value], i) =>
      value === undefined ? [] : [[{ value: name }, precise(value), ...errorOf(i)]],
    ),
  };
}

function quantilesTable(result: Fitted): Table {
  const [{ quantiles = [], params, volatility }] = result.models;
  return {
    title: volatility ? "The quantiles" : "The CAViaR fits",
    columns: ["Level", ...quantiles[0].paramNames, "Quantile loss", headed(result, "Forecast"), "Weight"].map((name) => ({
      label: capital(name),
    })),
    rows: quantiles.map((fit, i) => [
      { value: fit.level, text: level(fit.level) },
      ...[...fit.params, fit.objective, fit.forecast, params[i + 1]].map((value) => numberCell(value, 4)),
    ]),
  };
}

export function Parameters({ result }: { result: Fitted }): JSX.Element | null {
  const [model] = result.models;
  const table = parametersTable(model);
  if (table.rows.length === 0) return null;
  const note = model.likelihoodOf
    ? `The likelihood is that of ${model.likelihoodOf}. Among models fitted to the same data, the lower AIC or BIC is better.`
    : model.objective !== null && "The objective is the sum over the window that the fit minimised.";
  return (
    <>
      <DataTable table={table} note={note || undefined} />
      {model.quantiles && (
        <DataTable table={quantilesTable(result)} note="Each level’s own fit, before the quantiles are sorted." />
      )}
    </>
  );
}
