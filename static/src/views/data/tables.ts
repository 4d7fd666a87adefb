import type { Description, Diagnostic } from "../../engine/types";
import { count, digitsFor, fixed } from "../../ui/format";
import { type Cell, numberCell, type Table } from "../../ui/table";
import { wordsFor } from "./report";

export function pValue(p: number): string {
  // A p-value just under 0.05 must not look like 0.05.
  return p < 0.001 ? "< 0.001" : fixed(p, fixed(p, 3) === "0.050" ? 4 : 3);
}

export function momentsTable(data: Description): Table {
  const { noun, sign } = wordsFor(data);
  const size = (label: string, value: number): Cell[] => [
    { value: label + (sign && ", %") },
    numberCell(value, digitsFor(data.sd) + 1),
  ];
  return {
    title: `Moments of the ${noun}s`,
    columns: [{ label: "Statistic" }, { label: "Value" }],
    rows: [
      [{ value: "Count" }, { value: data.n, text: count(data.n) }],
      size("Mean", data.mean),
      size("Standard deviation", data.sd),
      [{ value: "Skewness (normal: 0)" }, numberCell(data.skewness, 3)],
      [{ value: "Kurtosis (normal: 3)" }, numberCell(data.kurtosis, 3)],
      size("Lowest", data.min),
      size("Highest", data.max),
      [
        { value: "Degrees of freedom of the t distribution" },
        numberCell(data.student?.nu ?? null, 2, "No t distribution could be fitted."),
      ],
    ],
  };
}

export function worstTable(data: Description): Table {
  const { noun, axis } = wordsFor(data);
  return {
    title: `Worst ${data.position.step}s${data.residuals ? `, by ${noun}` : ""}`,
    columns: [
      { label: data.window.first ? "Date" : "Number" },
      { label: axis },
      {
        label: "In SDs",
        help: "The distance from the centre, in standard deviations. Under a normal distribution, one value in 741 is below −3.",
      },
    ],
    rows: data.worst.map(({ date, number, value, sds }) => [
      { value: date || number },
      numberCell(value, digitsFor(data.sd)),
      numberCell(sds, 1),
    ]),
  };
}

export function testsOf(data: Description): { name: string; test: Diagnostic; meaning: string }[] {
  const names = { jarqueBera: "Jarque–Bera", ljungBox: "Ljung–Box", ljungBoxSquares: "Ljung–Box of squares", archLM: "ARCH-LM" };
  return (Object.keys(names) as (keyof typeof names)[]).map((key) => ({
    name: names[key],
    test: data[key],
    meaning: data.meanings[key],
  }));
}

export function testsTable(data: Description): Table {
  return {
    title: `Tests of the ${wordsFor(data).noun}s`,
    columns: [
      {
        label: "Test",
        help:
          "Jarque–Bera tests for a normal distribution. " +
          `The others test for dependence on the last ${data.lags} ${data.position.step}s.`,
      },
      { label: "Statistic" },
      {
        label: "p-value",
        help: "The probability that independent, normally distributed values would give a statistic at least this large.",
      },
    ],
    rows: testsOf(data).map(({ name, test: { stat, p, why, rejects } }) => [
      { value: name },
      numberCell(stat, 2, why),
      p === null ? { value: null, why } : { value: p, text: pValue(p), mark: rejects ? "strong" : undefined },
    ]),
  };
}
