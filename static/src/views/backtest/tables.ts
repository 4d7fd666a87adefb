import type { BacktestResult, Finding, Findings, ModelResult, SeriesResult, Test, Tests } from "../../engine/types";
import { capital, fixed, level } from "../../ui/format";
import { cited, citedByName } from "../../ui/references";
import { type Cell, type Column, numberCell, type Table } from "../../ui/table";

export function ranked(models: ModelResult[]): ModelResult[] {
  return models.toSorted((a, b) => (a.jointRank ?? a.quantileRank) - (b.jointRank ?? b.quantileRank));
}

// Results saved by the first release have a verdict in sentences, but no findings.
export function findingsOf(series: SeriesResult): Findings | undefined {
  return series.findings;
}

export function findingOf(model: ModelResult): Finding | undefined {
  return model.finding;
}

/** Stored results without the exact test were judged by Kupiec's, with an allowance for the number of models. */
export function hasExactTest(series: SeriesResult): boolean {
  return series.models[0].tests.exactCount !== undefined;
}

/** The loss by which the models are compared. */
export function lossOf(series: SeriesResult): string {
  return `${findingsOf(series)?.loss ?? "joint"} loss`;
}

const faultWords: Record<string, string> = {
  tooMany: "too many violations",
  tooFew: "too few violations",
  clustered: "violations in clusters",
  tooDeep: "losses larger than ES",
};

const outcomeWords: Record<string, string> = { held: "passed", untested: "too few forecasts to judge" };

const looksAheadText = "seems to look ahead";

export function outcomeText({ outcome, faults, looksAhead }: Finding): string {
  const how = faults.map(({ kind }) => faultWords[kind]).join(", ");
  const text = (outcomeWords[outcome] ?? outcome) + (how && `: ${how}`) + (outcome === "borderline" ? "?" : "");
  return capital(looksAhead ? `${looksAheadText} (${text})` : text);
}

export function expectedText(series: SeriesResult, alpha: number): string {
  const expected = alpha * series.returns.length;
  return String(Number(expected < 1 ? expected.toPrecision(2) : (expected + 1e-9).toFixed(1)));
}

function pCell({ stat, p, why }: Test): Cell {
  if (p === null) return { value: null, why };
  const detail = stat === null ? undefined : `Statistic ${fixed(stat, 3)}`;
  return { value: p, text: p < 0.0005 ? "<0.001" : fixed(p, 3), mark: p < 0.05 ? "rejected" : undefined, detail };
}

type ModelColumn = Column & { cell: (model: ModelResult) => Cell };

function byModel(title: string, series: SeriesResult, columns: (ModelColumn | false)[]): Table {
  const kept = columns.filter((column) => column !== false);
  return {
    title,
    columns: [{ label: "Model" }, ...kept],
    rows: ranked(series.models).map((model) => [{ value: model.name }, ...kept.map(({ cell }) => cell(model))]),
  };
}

function testColumn(name: keyof Tests, label: string, help: string): ModelColumn {
  return { label, help, cell: ({ tests }) => pCell(tests[name] ?? { stat: null, p: null }) };
}

const exactCount = testColumn(
  "exactCount",
  "Binomial test",
  "The exact binomial p-value for the number of violations. The verdict uses this one, because Kupiec’s only approximates it.",
);
const kupiec = testColumn(
  "kupiec",
  "Kupiec",
  "The p-value for the number of violations. Too many and too few both count against a model.",
);
const coverage = testColumn(
  "conditionalCoverage",
  "Christoffersen",
  "The p-value of conditional coverage: it tests both the number of violations and their independence.",
);
const noldeZiegel: ModelColumn = {
  ...testColumn("noldeZiegel", "Nolde–Ziegel", "Are VaR and ES right on average, taken together? The p-value is simulated."),
  legend: "Nolde–Ziegel rejects correct models too often: up to 12% of the time, in trials at the 1% level with 1,000 days.",
};

const jointHelp =
  "The asymmetric Laplace score of VaR and ES together, summed. The true VaR and ES have the lowest expected score.";
const quantileHelp =
  "This loss judges VaR alone. It is the distance between each return and VaR, with a small weight above VaR and a large weight below it.";

/** How the verdict was reached. A stored result keeps the rule that it was judged by. */
export function verdictText(series: SeriesResult): string {
  const hasES = series.models.some(({ es }) => es.length > 0);
  const depth = hasES ? `, and for their size against ES ${cited("mcNeilFrey")}` : "";
  const others = `for clusters by their independence ${cited("christoffersen")} and their gaps ${cited("moran")}${depth}`;
  if (!hasExactTest(series)) {
    const across = series.models.length > 1 ? ` and that of ${citedByName("benjaminiHochberg")} across models` : "";
    const correction = `Bonferroni’s correction for each model’s tests${across}`;
    return `Violations were tested for their number ${cited("kupiec")}, ${others}, at 5% after ${correction}.`;
  }
  return [
    `Violations were tested for their number by the exact two-sided binomial test ${cited("clopperPearson")}, ${others}.`,
    "Each model was judged on its own record. It failed if the test of the number rejected at 2%, if another rejected at 1%,",
    `or if the Basel traffic light ${cited("basel")} was red, so that a correct model fails at most about 5% of the time.`,
  ].join(" ");
}

/** What a reader needs in order to square a verdict with the p-values beside it. */
export function verdictRule(series: SeriesResult): string {
  if (!hasExactTest(series)) return "Kupiec and Christoffersen are p-values: one below 0.05 counts against the model.";
  return (
    "A model fails if the binomial test’s p-value is below 0.02, if that of the gaps, of independence or of McNeil–Frey " +
    "is below 0.01, or if the traffic light is red. The other tests do not decide."
  );
}

/** The one rule for the colour of a p-value, in every table of tests. */
export const colourRule = "Every test’s p-value below 0.05 is red, whether or not that test decides the verdict.";

/** The p-value stays on one line. */
function decisionCell(value?: string): Cell {
  return value ? { value, text: value.replace(/p ([=<]) /g, "p\u00a0$1\u00a0") } : { value: null };
}

/** Each label names the benchmark and the sign, since a CSV has no caption. */
function dieboldMarianoColumns(series: SeriesResult, benchmark: string): ModelColumn[] {
  const testOf = ({ dieboldMariano }: ModelResult): Test =>
    Object.hasOwn(dieboldMariano, benchmark) ? dieboldMariano[benchmark] : { stat: null, p: null };
  return [
    {
      label: `DM statistic (below 0: beats ${benchmark})`,
      legend: `DM is the Diebold–Mariano test of a model’s ${lossOf(series)} minus that of ${benchmark}, with a two-sided p-value.`,
      extra: true,
      cell: (model) => numberCell(testOf(model).stat, 2, testOf(model).why),
    },
    { label: `DM p-value against ${benchmark}`, extra: true, cell: (model) => pCell(testOf(model)) },
  ];
}

export function leaderboard(result: BacktestResult, series: SeriesResult, benchmark: string): Table {
  const { alpha, confidence } = result;
  const stays =
    `A model stays in the ${level(confidence)} model confidence set if this p-value is ${fixed(1 - confidence, 2)} or more. ` +
    "That set contains the models that are not significantly worse than the best.";
  const hasRivals = series.models.length > 1;
  const setColumn = (statistic: "r" | "sq", help: string): ModelColumn => ({
    label: `Set, ${statistic.toUpperCase()}`,
    help: `${stays} ${help}`,
    legend:
      statistic === "r" ? `Set, R and Set, SQ are p-values by the range and semi-quadratic statistics. ${stays}` : undefined,
    extra: true,
    cell: ({ mcs }) => ({
      ...numberCell(mcs[statistic], 3, mcs.why),
      mark: (statistic === "r" ? mcs.inR : mcs.inSq) ? "strong" : undefined,
    }),
  });
  // Numbers come first, so that a phone shows some without scrolling.
  return byModel("Leaderboard", series, [
    hasRivals && {
      label: "Rank",
      help: "The lowest loss comes first. Ties share the mean of their places.",
      legend: `The rank is by ${series.models[0].jointRank === null ? "quantile" : "joint"} loss.`,
      cell: (model) => ({ value: model.jointRank ?? model.quantileRank }),
    },
    { label: "Violations", help: "How often the loss went beyond VaR.", cell: (model) => ({ value: model.violations }) },
    { label: "Expected", cell: () => ({ value: alpha * series.returns.length, text: expectedText(series, alpha) }) },
    {
      label: "Rate, %",
      help: `Violations as a share of all forecasts. It should be near ${level(alpha)}.`,
      cell: (model) => numberCell(100 * model.violationRate, 2),
    },
    findingsOf(series) !== undefined && {
      label: "Verdict",
      words: true,
      cell: ({ finding }) => ({ value: outcomeText(finding), detail: finding.label }),
    },
    series.models.some(({ finding }) => finding?.decidedBy) && {
      label: "Decided by",
      help: "Of the tests that decide, the one with the strongest evidence against the model.",
      words: true,
      cell: ({ finding }) => decisionCell(finding.decidedBy?.text),
    },
    hasExactTest(series) && exactCount,
    kupiec,
    coverage,
    {
      label: "Traffic light",
      help:
        "Basel’s zone for the number of violations. It is yellow if a correct model has less than a 5% chance " +
        "of more violations, and red if that chance is below 0.01%.",
      cell: ({
        tests: {
          trafficLight: { zone, why },
        },
      }) => ({ value: zone ?? null, mark: zone as Cell["mark"], why }),
    },
    series.models.some(({ finding }) => finding?.otherRejections && !finding.decidedBy) && {
      label: "Other tests that reject",
      words: true,
      cell: ({ finding }) => decisionCell(finding.otherRejections?.map(({ text }) => text).join("; ")),
    },
    {
      label: "Joint loss",
      help: jointHelp,
      extra: true,
      cell: ({ jointLoss, es, mcs }) =>
        numberCell(jointLoss, 1, es.length === 0 ? "The joint loss needs an ES forecast." : mcs.why),
    },
    series.models.some(({ fz0 }) => fz0 !== undefined) && {
      label: "Mean FZ0",
      help: "The Fissler–Ziegel loss of VaR and ES together, which many papers report. It depends on the unit of the returns.",
      legend: `FZ0 is the mean Fissler–Ziegel loss, for returns in ${series.unit}.`,
      extra: true,
      cell: ({ fz0 }) => numberCell(fz0 ?? null, 4),
    },
    {
      label: "Quantile loss",
      help: quantileHelp,
      legend: "The joint (asymmetric Laplace) and quantile losses are sums, and lower is better. VaR rank is by quantile loss.",
      extra: true,
      cell: (model) => numberCell(model.quantileLoss, 2),
    },
    hasRivals && {
      label: "VaR rank",
      help: "The place by quantile loss. Models that share their VaR tie.",
      extra: true,
      cell: (model) => ({ value: model.quantileRank }),
    },
    hasRivals && setColumn("r", "R looks at the largest gap between two models."),
    hasRivals && setColumn("sq", "SQ adds up the squared gaps between all pairs."),
    ...(hasRivals ? dieboldMarianoColumns(series, benchmark) : []),
    series.models.some(({ flagged }) => flagged > 0) && {
      label: "Flagged",
      help: "On these days the model gave no usable forecast, so a simpler one was used. The Daily CSV gives each one’s reason.",
      extra: true,
      cell: (model) => ({ value: model.flagged }),
    },
  ]);
}

export function testsTable(series: SeriesResult): Table {
  const hasES = series.models.some(({ es }) => es.length > 0);
  const isSimulated = findingsOf(series) !== undefined;
  return byModel("Tests of each model", series, [
    hasExactTest(series) && exactCount,
    kupiec,
    testColumn(
      "independence",
      "Independence",
      "Christoffersen’s test: is a violation as likely after a violation as after any other day?",
    ),
    coverage,
    "gaps" in series.models[0].tests &&
      testColumn(
        "gaps",
        "Gaps",
        "Are the gaps between violations random? This test also finds clusters that are not on consecutive days.",
      ),
    testColumn(
      "dq",
      "DQ",
      "The dynamic quantile test: could violations have been predicted from VaR itself or from the last four days’ violations?",
    ),
    hasES &&
      testColumn(
        "mcNeilFrey",
        "McNeil–Frey",
        "On the days of violations, were the losses on average larger than ES? One-sided, by bootstrap.",
      ),
    hasES && isSimulated && noldeZiegel,
    hasES && {
      label: "Nolde–Ziegel, χ²",
      help:
        "The test of VaR and ES together, by its χ² distribution. " +
        "With only a few hundred days it often rejects correct forecasts, so give it little weight.",
      extra: isSimulated,
      cell: ({ tests: { noldeZiegel } }) => pCell({ ...noldeZiegel, p: noldeZiegel.chiSquaredP ?? noldeZiegel.p }),
    },
    hasES && {
      label: "Z2",
      legend: "Z2 is Acerbi and Szekely’s statistic and no p-value. It is negative when the risk was understated.",
      help: "Acerbi and Szekely’s statistic, not a p-value: near 0 when ES is right, and negative when the risk was understated.",
      cell: ({ tests: { acerbiSzekely } }) => numberCell(acerbiSzekely.stat, 2, acerbiSzekely.why),
    },
  ]);
}

/** The paper's table: loss by series, mean loss, mean rank and times in the confidence set. */
export function acrossSeries(result: BacktestResult, kind: "joint" | "quantile"): Table {
  const [loss, rank] = [`${kind}Loss`, `${kind}Rank`] as const;
  const why = "The joint loss is undefined on a series; its notes say why.";
  const isCompared = lossOf(result.series[0]) === `${kind} loss`;
  const hasFindings = isCompared && findingsOf(result.series[0]) !== undefined;
  const inSet = (statistic: string): Column => ({
    label: `In set, ${statistic}`,
    help: `On how many of the series the model stays in the confidence set by the ${statistic} statistic.`,
  });
  const columns = [
    { label: "Model" },
    ...result.series.map(({ name }) => ({ label: name })),
    { label: "Mean loss", help: kind === "joint" ? jointHelp : quantileHelp },
    { label: "Mean rank", help: "The model’s place on each series, averaged. A volatile series can’t dominate it." },
    ...(isCompared ? [inSet("R"), inSet("SQ")] : []),
    ...(hasFindings ? [{ label: "Failed", help: "On how many of the series the model failed." }] : []),
  ];
  const suspects = new Set(result.failedChecks?.filter((check) => check.kind === "look-ahead").map(({ model }) => model));
  const rows = result.summary
    .toSorted((a, b) => (a[loss] ?? 0) - (b[loss] ?? 0))
    .map((model): Cell[] => [
      { value: suspects.has(model.name) ? `${model.name} (${looksAheadText})` : model.name },
      ...result.series.map(({ models, auto }) => {
        const name = model.name === "auto" ? (auto?.model ?? model.name) : model.name;
        return { ...numberCell(models.find((other) => other.name === name)?.[loss] ?? null, 1, why), detail: name };
      }),
      numberCell(model[loss], 1, why),
      numberCell(model[rank], 1, why),
      ...(isCompared ? [{ value: model.inR }, { value: model.inSq }] : []),
      ...(hasFindings ? [{ value: model.failed }] : []),
    ]);
  const caption = [
    `Each series’ column has the sum of the ${kind} loss, and lower is better.`,
    isCompared && `“In set” counts the series on which a model stays in the ${level(result.confidence)} model confidence set.`,
    hasFindings && "“Failed” counts those on which it failed the backtest.",
  ];
  return { title: `${capital(kind)} loss across the series`, caption: caption.filter(Boolean).join(" "), columns, rows };
}
