import type { JSX } from "preact";
import type { FitAnswer, Risk } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { DataTable } from "../../ui/DataTable";
import { amount, capital, digitsFor, level, money } from "../../ui/format";
import { FailedChecks } from "../../ui/Messages";
import { Term } from "../../ui/Term";
import { type Cell, type Column, numberCell, type Table } from "../../ui/table";
import { type Forecast, hasAmount, withoutSharedFile } from "../../workspace/analysis/analysis";
import { useOtherFits } from "./asides";
import { Matrices } from "./Matrices";
import { Absence } from "./Pending";
import { axisLabel, headed, inUnit } from "./units";

function contributionsTable(result: FitAnswer, showsMoney: boolean): Table {
  const [{ contributions = [], diversification, ...whole }] = result.models;
  const parts = result.position.parts ?? [];
  const digits = digitsFor(whole.var) + 1;
  const cell = (value?: number, flag?: string): Cell => ({
    ...numberCell(value ?? null, digits),
    why: flag && `${capital(flag)}.`,
  });
  const none: Cell = { value: null };
  const isPercent = result.unit !== "money";
  // The pieces of many assets are small, and need decimals sooner.
  const tens = Math.ceil(parts.length / 10);
  const pieces = (risk: Partial<Risk> & { money?: Risk }, id: keyof Risk): Cell[] => {
    const [piece, gained] = [risk[id], risk.money?.[id]];
    return [
      cell(piece),
      piece === undefined ? none : numberCell((100 * piece) / whole[id], 1),
      ...(showsMoney && whole.money
        ? [gained === undefined ? none : { value: gained, text: money(gained, whole.money.es / tens) }]
        : []),
    ];
  };
  const shares = (risk: Partial<Risk> & { money?: Risk }): Cell[] => [...pieces(risk, "es"), ...pieces(risk, "var")];
  const columnsFor = (measure: string): Column[] => [
    {
      label: headed(result, `Contribution to ${measure}`),
      help: `The contributions add up to the portfolio’s ${measure}. A positive contribution means that the asset is a hedge.`,
    },
    { label: `Share of ${measure}, %` },
    ...(showsMoney && whole.money
      ? [{ label: `${measure} in money`, help: `The contribution on a position of ${amount(result.settings.amount)}.` }]
      : []),
  ];
  const names = withoutSharedFile(parts.map(({ name }) => name));
  return {
    title: "Where the risk comes from",
    columns: [
      { label: "Asset" },
      { label: "Weight" },
      { label: "Dates lost", help: "Dates of this series that another asset lacks, and that were left out." },
      ...columnsFor("ES"),
      ...columnsFor("VaR"),
      {
        label: headed(result, "VaR alone"),
        help: "The asset’s risk if it were held by itself, at its weight, by the same model.",
      },
      { label: headed(result, "ES alone") },
    ],
    rows: [
      ...contributions.map(({ standAloneVar, standAloneEs, standAloneFlag, ...risk }, i) => [
        { value: names[i] },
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

/** The assets' names, cut so that a row of them fits under a chart. */
function briefNames(parts: { name: string }[]): string[] {
  const most = Math.max(7, Math.floor(Math.min(100, innerWidth / 9) / parts.length));
  return withoutSharedFile(parts.map(({ name }) => name))
    .map((name) => name.replace(/\.[a-z]{3,4}$/, ""))
    .map((name) => (name.length > most ? `${name.slice(0, most - 1)}…` : name));
}

const mostBars = 12;

function ContributionsChart({ result }: { result: FitAnswer }): JSX.Element {
  const [{ contributions: all = [], diversification, es }] = result.models;
  const isCut = all.length > mostBars;
  const contributions = isCut ? all.toSorted((a, b) => Math.abs(b.es) - Math.abs(a.es)).slice(0, mostBars) : all;
  return (
    <Chart
      title={isCut ? `The ${mostBars} largest contributions to ES` : "Each asset’s contribution to ES"}
      caption={
        diversification ? (
          <>
            The assets’ stand-alone ES figures add up to {inUnit(result, es - diversification.es)}; together it is{" "}
            {inUnit(result, es)}. <Term to="diversification">Diversification</Term>{" "}
            {diversification.es >= 0 ? "saves" : "seems to cost"} {inUnit(result, Math.abs(diversification.es))}
            {diversification.es < 0 && ", which is estimation error, because each asset is fitted separately"}.
          </>
        ) : (
          `The contributions of all the assets add up to ${inUnit(result, es)}.`
        )
      }
      across={{ categories: briefNames(contributions), label: "Asset" }}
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

/** The contributions come with the answer. Each asset's own fit follows, as there may be hundreds. */
export function Portfolio({ analysis }: { analysis: Forecast }): JSX.Element {
  const fits = useOtherFits(analysis, { standAlone: true }, "last");
  const alone = fits.isStale ? undefined : fits.answer;
  const result = alone ?? analysis.result;
  const absence = <Absence fits={fits.isStale ? { isStale: true, task: fits.task } : fits} />;
  return (
    <div class="portfolio">
      {result.models[0].contributions ? (
        <>
          <ContributionsChart result={result} />
          <DataTable table={contributionsTable(result, hasAmount(analysis.settings))} />
          {!alone && <div class="card stand-alone">Each asset’s risk alone, which can change the contributions: {absence}</div>}
          <FailedChecks
            checks={alone?.failedChecks?.filter(
              ({ text }) => !analysis.result.failedChecks?.some((shown) => shown.text === text),
            )}
          />
        </>
      ) : (
        <p class="card">This ES cannot be split among the assets, because the window’s worst days do not add up to a loss.</p>
      )}
      <Matrices analysis={analysis} />
    </div>
  );
}
