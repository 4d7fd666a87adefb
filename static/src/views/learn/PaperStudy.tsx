// The paper's empirical study: its published table beside our recorded one, and the way to run it.
import type { JSX } from "preact";
import { DataTable } from "../../ui/DataTable";
import { count } from "../../ui/format";
import { attempt } from "../../ui/notices";
import { PaperLink } from "../../ui/PaperLink";
import { pickFiles } from "../../ui/pickFiles";
import { numberCell, type Table } from "../../ui/table";
import { openFiles, openSamples } from "../../workspace/intake/intake";
import { samples } from "../../workspace/sources/samples";
import { sources } from "../../workspace/state/workspace";
import { runPaperDesign } from "../../workspace/studies/studies";
import { findings, periods } from "./replication.json";

function tableOf({ days, models }: (typeof periods)[number]): Table {
  return {
    title: `Joint loss over ${count(days)} days from 2008`,
    caption: "Means over the seven indices; lower is better. Our figures were recorded from a run on Yahoo Finance’s closes.",
    columns: ["Model", "Published loss", "Ours, recorded", "Published rank", "Our rank"].map((label) => ({ label })),
    rows: models.map(({ name, paperLoss, loss, paperRank, rank }) => [
      { value: name },
      ...[paperLoss, loss, paperRank, rank].map((value) => numberCell(value, 1)),
    ]),
  };
}

const findingsTable: Table = {
  title: "What holds",
  columns: [
    { label: "The paper finds", words: true },
    { label: "In our replication", words: true },
  ],
  rows: findings.map(({ paper, here }) => [{ value: paper }, { value: here }]),
};

/** If the data can't be opened, the page says why, and nothing is run. */
async function runOn(open: () => Promise<void>): Promise<void> {
  const before = sources.value;
  await open();
  if (sources.value !== before) runPaperDesign();
}

export function PaperStudy(): JSX.Element {
  return (
    <div class="paper-study" data-testid="lesson-study">
      <p>
        Storti and Wang (<PaperLink>arXiv</PaperLink>, <PaperLink at="journal">journal</PaperLink>) compared 40 models on seven
        stock indices. Each forecast VaR and ES at 97.5% for every day from January 2008. The first 400 days are the crisis.
      </p>
      <p>
        To repeat it, download the daily closes from 2000 to 2009 at Yahoo Finance: ^GSPC, ^IXIC, ^HSI, ^FTSE, ^GDAXI, ^SSMI and
        ^AXJO. We may not distribute them. The page runs the 400 days, with a window of 1,900 returns.
      </p>
      <div class="buttons">
        <button type="button" class="primary" onClick={attempt(() => runOn(() => openSamples(samples.map(({ id }) => id))))}>
          Run it on the samples
        </button>
        <button type="button" onClick={() => pickFiles((files) => attempt(() => runOn(() => openFiles(files)))(), true)}>
          Run it on your files
        </button>
        {sources.value.length > 0 && (
          <button type="button" onClick={runPaperDesign}>
            Run it on the open data
          </button>
        )}
      </div>
      <DataTable
        table={findingsTable}
        note="WQ models have fitted weights. SA models take the plain mean, and BC adds a constant to it. AS quantiles react differently to gains and losses, and SAV ones do not. The other models are rivals."
      />
      {periods.map((period) => (
        <DataTable key={period.days} table={tableOf(period)} />
      ))}
    </div>
  );
}
