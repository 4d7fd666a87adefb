import type { JSX } from "preact";
import type { FitAnswer, Risk } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { DataTable } from "../../ui/DataTable";
import { capital, count, digitsFor, level, money } from "../../ui/format";
import { FailedChecks } from "../../ui/Messages";
import { Term } from "../../ui/Term";
import { type Cell, numberCell, type Table } from "../../ui/table";
import type { Forecast } from "../../workspace/analysis/analysis";
import { withoutSharedFile } from "../../workspace/analysis/analysis";
import { useOtherFits } from "./asides";
import { Pending } from "./Pending";
import { axisLabel, headed, inUnit } from "./units";

function contributionsTable(result: FitAnswer): Table {
  const [{ contributions = [], diversification, ...whole }] = result.models;
  const parts = result.position.parts ?? [];
  const digits = digitsFor(whole.var) + 1;
  const cell = (value?: number, flag?: string): Cell => ({
    ...numberCell(value ?? null, digits),
    why: flag && `${capital(flag)}.`,
  });
  const none: Cell = { value: null };
  const isPercent = result.unit !== "money";
  const shares = ({ es, money: gained }: { es: number; money?: Risk }): Cell[] => [
    cell(es),
    numberCell((100 * es) / whole.es, 1),
    ...(whole.money ? [gained ? { value: gained.es, text: money(gained.es, whole.money.es) } : none] : []),
  ];
  return {
    title: "Where the risk comes from",
    columns: [
      { label: "Part" },
      { label: "Weight" },
      { label: "Dates lost", help: "Dates of this series that another part lacks, and that were left out." },
      {
        label: headed(result, "Contribution to ES"),
        help: "The contributions add up to the portfolio’s ES. One above zero is a hedge.",
      },
      { label: "Share, %" },
      ...(whole.money
        ? [{ label: "In money", help: `The contribution on a position of ${count(result.settings.amount ?? 0)}.` }]
        : []),
      {
        label: headed(result, "VaR alone"),
        help: "The part’s risk if it were held by itself, at its weight, by the same model.",
      },
      { label: headed(result, "ES alone") },
    ],
    rows: [
      ...contributions.map(({ name, standAloneVar, standAloneEs, standAloneFlag, ...risk }, i) => [
        { value: name },
        { value: parts[i].weight, text: isPercent ? level(parts[i].weight).replace("-", "−") : undefined },
        { value: parts[i].datesLost },
        ...shares(risk),
        cell(standAloneVar, standAloneFlag),
        cell(standAloneEs, standAloneFlag),
      ]),
      [
        { value: "Diversification" },
        none,
        none,
        ...shares(whole).map(() => none),
        cell(diversification?.var),
        cell(diversification?.es),
      ],
      [{ value: "Portfolio", mark: "strong" }, none, none, ...shares(whole), cell(whole.var), cell(whole.es)],
    ],
  };
}

function correlationsTable({ position: { parts = [], correlations = [] } }: FitAnswer): Table {
  return {
    title: "Correlations",
    columns: [{ label: "Part" }, ...parts.map(({ name }) => ({ label: name }))],
    rows: correlations.map((row, i) => [
      { value: parts[i].name },
      ...row.map((value) => numberCell(value, 2, "A constant series has no correlation.")),
    ]),
  };
}

/** The parts' names, cut so that a row of them fits under a chart. */
function briefNames(parts: { name: string }[]): string[] {
  const most = Math.max(7, Math.floor(Math.min(100, innerWidth / 9) / parts.length));
  return withoutSharedFile(parts.map(({ name }) => name))
    .map((name) => name.replace(/\.[a-z]{3,4}$/, ""))
    .map((name) => (name.length > most ? `${name.slice(0, most - 1)}…` : name));
}

function ContributionsChart({ result }: { result: FitAnswer }): JSX.Element {
  const [{ contributions = [], diversification, es }] = result.models;
  return (
    <Chart
      title="Each part’s contribution to ES"
      caption={
        diversification ? (
          <>
            Held apart, the parts’ ES would add up to {inUnit(result, es - diversification.es)}; together it is{" "}
            {inUnit(result, es)}. <Term to="diversification">Diversification</Term>{" "}
            {diversification.es >= 0 ? "saves" : "seems to cost"} {inUnit(result, Math.abs(diversification.es))}
            {diversification.es < 0 && ", which is an error of estimation: each part has its own fit"}.
          </>
        ) : (
          `They add up to ${inUnit(result, es)}.`
        )
      }
      across={{ categories: briefNames(contributions), label: "Part" }}
      traces={[
        {
          label: "ES alone",
          values: contributions.map(({ standAloneEs }) => standAloneEs ?? null),
          colour: "returns",
          style: "bars",
          opacity: 0.55,
          side: -1,
        },
        { label: "Contribution", values: contributions.map((part) => part.es), colour: "es", style: "bars", side: 1 },
      ]}
      yLabel={axisLabel(result)}
      includeZero
      height={240}
    />
  );
}

export function Portfolio({ analysis }: { analysis: Forecast }): JSX.Element {
  const fits = useOtherFits(analysis, { standAlone: true });
  const { answer } = fits;
  return (
    <Pending fits={fits}>
      {answer?.models[0].contributions ? (
        <>
          <ContributionsChart result={answer} />
          <DataTable table={contributionsTable(answer)} />
          <FailedChecks checks={answer.failedChecks?.filter(({ kind }) => kind === "contribution-exceeds")} />
        </>
      ) : (
        <p class="card">This ES can’t be split among the parts: the window’s worst days add up to no loss.</p>
      )}
      {answer && <DataTable table={correlationsTable(answer)} note="Of the parts’ own simple returns, in the window." />}
    </Pending>
  );
}
