import type { BacktestResult, ModelResult, SeriesResult, Test, Tests } from "../../engine/types";
import { capital, fixed, level } from "../../ui/format";
import { type Cell, numberCell, type Table } from "../../ui/table";

export function ranked(models: ModelResult[]): ModelResult[] {
  return models.toSorted((a, b) => (a.jointRank ?? a.quantileRank) - (b.jointRank ?? b.quantileRank));
}

function pCell({ stat, p, why }: Test): Cell {
  if (p === null) return { value: null, why };
  const detail = stat === null ? undefined : `Statistic ${fixed(stat, 3)}`;
  return { value: p, text: p < 0.0005 ? "<0.001" : fixed(p, 3), mark: p < 0.05 ? "rejected" : undefined, detail };
}

const jointHelp = "The asymmetric Laplace score of VaR and ES together, summed. On average the true VaR and ES get the lowest.";
const quantileHelp =
  "Judges VaR alone: a small charge for each day’s distance above VaR, and a heavy one for the distance below it.";

export function leaderboard(series: SeriesResult, benchmark: string, confidence: number): Table {
  const stays = `A model stays in the ${level(confidence)} model confidence set, the models that can’t be shown worse than the best, if this p-value is ${fixed(1 - confidence, 2)} or more.`;
  const columns = [
    { label: "Model" },
    { label: "Rank", help: "The place by joint loss. Ties share the mean of their places." },
    { label: "Joint loss", help: jointHelp },
    { label: "Set, R", help: `${stays} R looks at the largest gap between two models.` },
    { label: "Set, SQ", help: `${stays} SQ adds up the squared gaps between all pairs.` },
    {
      label: "DM",
      help: `The Diebold–Mariano p-value for equal joint loss with ${benchmark}, chosen under the cumulative loss chart. Below 0.05, the difference is unlikely to be luck.`,
    },
    { label: "Quantile loss", help: quantileHelp },
    { label: "VaR rank", help: "The place by quantile loss. Models that share their VaR tie." },
    { label: "Violations", help: "How often the return fell below VaR." },
    { label: "Rate, %", help: "Violations as a share of all forecasts. It should be near the level." },
    {
      label: "Flagged",
      help: "Forecasts that were unusable as fitted, and were replaced. The daily CSV gives each one’s reason.",
    },
  ];
  const rows = ranked(series.models).map((model): Cell[] => {
    const { mcs } = model;
    const versus = model.dieboldMariano[benchmark];
    return [
      { value: model.name, mark: mcs.inR || mcs.inSq ? "strong" : undefined },
      { value: model.jointRank, why: model.jointRank === null ? mcs.why : undefined },
      numberCell(model.jointLoss, 1, mcs.why),
      { ...numberCell(mcs.r, 3, mcs.why), mark: mcs.inR ? "strong" : undefined },
      { ...numberCell(mcs.sq, 3, mcs.why), mark: mcs.inSq ? "strong" : undefined },
      versus ? { ...pCell(versus), mark: undefined } : { value: null },
      numberCell(model.quantileLoss, 2),
      { value: model.quantileRank },
      { value: model.violations },
      numberCell(100 * model.violationRate, 2),
      { value: model.flagged },
    ];
  });
  return { title: "Leaderboard", columns, rows };
}

const tests: { name: keyof Tests; label: string; help: string; cell?: (test: Test) => Cell }[] = [
  {
    name: "trafficLight",
    label: "Light",
    help: "Basel’s traffic light for the number of violations: yellow if a correct model would have more less than 5% of the time, red at 0.01%.",
    cell: ({ zone, why }) => ({ value: zone ?? null, mark: zone as Cell["mark"], why }),
  },
  { name: "kupiec", label: "Kupiec", help: "Is the number of violations right for the level? Too many and too few both fail." },
  {
    name: "independence",
    label: "Independence",
    help: "Christoffersen’s test: is a violation as likely after a violation as after a quiet day?",
  },
  {
    name: "conditionalCoverage",
    label: "Coverage",
    help: "Christoffersen’s conditional coverage: the right number of violations and their independence, in one test.",
  },
  {
    name: "dq",
    label: "DQ",
    help: "The dynamic quantile test: could violations have been predicted from VaR itself or from the last four days’ violations?",
  },
  {
    name: "mcNeilFrey",
    label: "McNeil–Frey",
    help: "On the days of violations, were the losses on average deeper than ES said? One-sided, by bootstrap.",
  },
  {
    name: "noldeZiegel",
    label: "Nolde–Ziegel",
    help: "Are VaR and ES right on average, taken together? With only a few hundred days it often rejects correct forecasts, so weigh it lightly.",
  },
  {
    name: "acerbiSzekely",
    label: "Z2",
    help: "Acerbi and Szekely’s statistic, not a p-value: near 0 when ES is right, and negative when the risk was understated.",
    cell: ({ stat, why }) => numberCell(stat, 2, why),
  },
];

export function testsTable(series: SeriesResult): Table {
  return {
    title: "Tests of each model",
    columns: [{ label: "Model" }, ...tests],
    rows: ranked(series.models).map((model) => [
      { value: model.name },
      ...tests.map(({ name, cell = pCell }) => cell(model.tests[name])),
    ]),
  };
}

/** The paper's table: loss by series, mean loss, mean rank and times in the confidence set. */
export function acrossSeries(result: BacktestResult, kind: "joint" | "quantile"): Table {
  const [loss, rank] = [`${kind}Loss`, `${kind}Rank`] as const;
  const why = "The joint loss is undefined on a series; its warnings say why.";
  const inSet = (statistic: string): Table["columns"][number] => ({
    label: `In set, ${statistic}`,
    help: `On how many of the series the model stays in the confidence set by the ${statistic} statistic.`,
  });
  const columns = [
    { label: "Model" },
    ...result.series.map(({ name }) => ({ label: name })),
    { label: "Mean loss", help: kind === "joint" ? jointHelp : quantileHelp },
    { label: "Mean rank", help: "The model’s place on each series, averaged. A volatile series can’t dominate it." },
    ...(kind === "joint" ? [inSet("R"), inSet("SQ")] : []),
  ];
  const rows = result.summary
    .map((model, i) => ({ model, i }))
    .sort((a, b) => (a.model[loss] ?? 0) - (b.model[loss] ?? 0))
    .map(({ model, i }): Cell[] => [
      { value: model.name },
      ...result.series.map(({ models }) => numberCell(models[i][loss], 1, why)),
      numberCell(model[loss], 1, why),
      numberCell(model[rank], 1, why),
      ...(kind === "joint" ? [{ value: model.inR }, { value: model.inSq }] : []),
    ]);
  return { title: `${capital(kind)} loss across the series`, columns, rows };
}
