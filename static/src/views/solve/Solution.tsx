import type { JSX } from "preact";
import type { SolveResult } from "../../engine/types";
import { DataTable } from "../../ui/DataTable";
import { counted, toPercent } from "../../ui/format";
import { Warnings } from "../../ui/Messages";
import { Term } from "../../ui/Term";
import type { Cell, Table } from "../../ui/table";

/** Six figures, or whole if larger, as the engine writes them in the steps. */
function written(value: number): string {
  const digits = Math.abs(value) < 1e5 ? { maximumSignificantDigits: 6 } : { maximumFractionDigits: 0 };
  return (value || 0).toLocaleString("en-US", digits).replace("-", "−");
}

function cell(value: number | null): Cell {
  return value === null ? { value, why: "The portfolio has no variance." } : { value, text: written(value) };
}

function assetsTable({ parts, undiversified, ...whole }: SolveResult): Table {
  const rows = parts.map((part, i): Cell[] => [
    { value: String(i + 1) },
    ...[part.standAloneVar, part.marginalVar, part.componentVar, part.standAloneEs, part.componentEs].map(cell),
  ]);
  const sum = [
    { value: "Sum" },
    cell(undiversified.var),
    { value: null },
    cell(whole.var),
    cell(undiversified.es),
    cell(whole.es),
  ];
  return {
    title: "Each asset",
    columns: [
      { label: "Asset" },
      { label: "Stand-alone VaR", help: "The VaR of this asset, if it were held alone." },
      { label: "Marginal VaR", help: "The change in the portfolio’s VaR for one more unit of money in this asset." },
      { label: "Component VaR", help: "The amount times the marginal VaR. The components add up to the portfolio’s VaR." },
      { label: "Stand-alone ES", extra: true },
      { label: "Component ES", extra: true },
    ],
    rows: [...rows, sum.map((cell) => ({ ...cell, mark: "strong" }))],
  };
}

function copiesTable({ byCopies }: SolveResult): Table {
  return {
    title: "Together and separately",
    columns: [
      { label: "Copies" },
      { label: "VaR together" },
      { label: "VaR separately", help: "One copy’s VaR, times the number of copies." },
      { label: "ES together" },
      { label: "ES separately" },
      {
        label: "VaR subadditive?",
        help: "VaR is subadditive if its loss for the copies together is no larger than the sum of their separate VaRs.",
      },
    ],
    rows: byCopies.map((row) => [
      { value: row.copies },
      ...[row.var, row.undiversified.var, row.es, row.undiversified.es].map(cell),
      row.failsToDiversify ? { value: "No", mark: "rejected" } : { value: "Yes" },
    ]),
  };
}

export function Answer({ result }: { result: SolveResult }): JSX.Element {
  const { alpha = 0, horizon, copies = 1 } = result.options;
  const names = { var: "Value-at-Risk", es: "Expected Shortfall" };
  return (
    <>
      <section class="card" aria-label="The answer">
        <h2>
          {horizon ? `Over ${counted(horizon, "day")}` : `For ${counted(copies, "copy", "copies")}`}{" "}
          <span class="muted">{toPercent(1 - alpha)}% confidence · a loss is negative</span>
        </h2>
        <dl class="measures" style={{ "--characters": Math.max(7, written(result.var).length, written(result.es).length) }}>
          {(["var", "es"] as const).map((id) => (
            <div key={id} class={id}>
              <dt>
                <Term to="tail">{names[id]}</Term>
              </dt>
              <dd class="big" data-testid={`solved-${id}`} data-value={result[id]}>
                {written(result[id])}
              </dd>
            </div>
          ))}
        </dl>
        {result.meaning && <p class={result.failsToDiversify ? "notice" : undefined}>{result.meaning}</p>}
        <Warnings items={result.notes} />
      </section>
      {result.parts.length > 1 && <DataTable table={assetsTable(result)} />}
      {result.byCopies.length > 1 && <DataTable table={copiesTable(result)} />}
    </>
  );
}
