// The assets' correlations and covariances.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { FitAnswer } from "../../engine/types";
import { DataTable } from "../../ui/DataTable";
import { download } from "../../ui/download";
import { ExportButton } from "../../ui/ExportButton";
import { Select } from "../../ui/Fields";
import { digitsFor } from "../../ui/format";
import { type Cell, numberCell, type Table, tableCsv } from "../../ui/table";
import { type Forecast, withoutSharedFile } from "../../workspace/analysis/analysis";
import { useOtherFits } from "./asides";
import { Pending } from "./Pending";

/** A matrix of more assets can't be read on a screen, and is slow to draw. */
const mostInWholeMatrix = 20;

interface Matrix {
  title: string;
  /** The heading of one of its columns, when that is shown alone. */
  label: string;
  note: string;
  cell: (row: number, column: number) => Cell;
}

function matricesOf({ position: { correlations = [], covariances = [] }, unit }: FitAnswer): Matrix[] {
  const of = `Of the assets’ own ${unit === "money" ? "profit and loss" : "simple returns"}, in the window`;
  const digits = digitsFor(Math.min(...covariances.map((row, i) => row[i]).filter((variance) => variance > 0), 100)) + 1;
  const inUnit = unit === "money" ? "in money squared" : "in percent squared: divide by 10,000 for returns as decimals";
  return [
    {
      title: "Correlations",
      label: "Correlation",
      note: `${of}.`,
      cell: (row, column) => numberCell(correlations[row][column], 2, "A constant series has no correlation."),
    },
    {
      title: "Covariances",
      label: "Covariance",
      note: `${of}, with every step weighted equally. They are ${inUnit}.`,
      cell: (row, column) => numberCell(covariances[row][column], digits),
    },
  ];
}

function whole({ title, cell }: Matrix, names: string[]): Table {
  return {
    title,
    columns: ["Asset", ...names].map((label) => ({ label })),
    rows: names.map((name, row) => [{ value: name }, ...names.map((_, column) => cell(row, column))]),
  };
}

function OneAssetAtATime({ matrices, names }: { matrices: Matrix[]; names: string[] }): JSX.Element {
  const [chosen, setChosen] = useState("");
  const column = Math.max(0, names.indexOf(chosen));
  const table: Table = {
    title: `Correlations and covariances with ${names[column]}`,
    columns: [{ label: "Asset" }, ...matrices.map(({ label }) => ({ label }))],
    rows: names.map((name, row) => [{ value: name }, ...matrices.map(({ cell }) => cell(row, column))]),
  };
  return (
    <>
      <div class="card matrix-choice">
        <Select label="Show the matrices’ column for" value={names[column]} choices={names} onChange={setChosen} />
        {matrices.map((matrix) => (
          <ExportButton key={matrix.title} onClick={() => download(`${matrix.title}.csv`, tableCsv(whole(matrix, names)))}>
            All the {matrix.title.toLowerCase()}, as CSV
          </ExportButton>
        ))}
      </div>
      <DataTable table={table} note={matrices[1].note} forecasts="" />
    </>
  );
}

function Tables({ result }: { result: FitAnswer }): JSX.Element {
  const names = withoutSharedFile((result.position.parts ?? []).map(({ name }) => name));
  const matrices = matricesOf(result);
  if (names.length > mostInWholeMatrix) return <OneAssetAtATime matrices={matrices} names={names} />;
  return (
    <>
      {matrices.map((matrix) => (
        <DataTable key={matrix.title} table={whole(matrix, names)} note={matrix.note} forecasts="" />
      ))}
    </>
  );
}

/** The matrices are the same for every model, so the quickest one fetches them. */
function Fetched({ analysis }: { analysis: Forecast }): JSX.Element {
  const fits = useOtherFits(analysis, { models: ["Normal"], horizon: undefined, standAlone: true });
  return <Pending fits={fits}>{fits.answer && <Tables result={fits.answer} />}</Pending>;
}

/** The answer for many assets comes without its matrices, as does one that an earlier release stored. */
export function Matrices({ analysis }: { analysis: Forecast }): JSX.Element {
  return analysis.result.position.covariances ? <Tables result={analysis.result} /> : <Fetched analysis={analysis} />;
}
