import type { DataCourse, Description } from "../../engine/types";
import { counted, span } from "../../ui/format";
import { csv } from "../../ui/table";

/** What the described values are called, what follows one, and their axis' label. */
export function wordsFor({ residuals, unit }: Description): { noun: string; sign: string; axis: string } {
  if (residuals) return { noun: "residual", sign: "", axis: "Standardised residual" };
  return unit === "money"
    ? { noun: "return", sign: "", axis: "Profit or loss" }
    : { noun: "return", sign: "%", axis: "Return, %" };
}

export function dailyCsv(data: Description): string {
  const { values, volatility, prices, pricesAre } = data.paths as DataCourse;
  const [level, name] = volatility ? [volatility, "volatility"] : [prices, pricesAre.replace(/s$/, "")];
  return csv([
    [values.dates.length > 0 ? "date" : "number", name, wordsFor(data).noun],
    ...values.values.map((value, i) => [values.dates[i] ?? values.numbers[i], level?.values[i] ?? null, value]),
  ]);
}

export function methodsText(data: Description, title: string): string {
  const { window, conventions, residuals, position, lags } = data;
  const kind = data.unit === "money" ? "profit and loss figure" : "percent return";
  const weights = position.parts?.map(({ name, weight }) => `${name} ${Number(weight.toPrecision(4))}`).join(", ");
  const weighted = weights ? `, with the weights ${weights}` : "";
  const centre = conventions.mean === "zero" ? "zero" : "the window’s mean";
  const residualsCentre = conventions.mean === "ar1" ? "its AR(1) mean" : centre;
  return [
    `The data are ${counted(window.n, kind)} of ${title}${span(window.first, window.last)}${weighted}.`,
    ...position.notes,
    data.conventionsText,
    !residuals && conventions.mean === "ar1" && "That is for the forecasts: the figures here describe the returns themselves.",
    residuals &&
      `Each return’s deviation from ${residualsCentre} was divided by its volatility from ${residuals.model}, ` +
        "which was fitted to the same window.",
    "The standard deviation divides by n − 1.",
    "Skewness and kurtosis are the ratios of the sample moments, with a kurtosis of 3 for a normal distribution.",
    `The normal distribution, the maximum-likelihood Student t and the squares are centred on ${residuals ? "zero" : centre}.`,
    "Normality was tested by Jarque–Bera, autocorrelation by Ljung–Box,",
    `and volatility clustering by Ljung–Box on the squares and by Engle’s ARCH-LM, at ${lags} lags.`,
  ]
    .filter(Boolean)
    .join(" ");
}
