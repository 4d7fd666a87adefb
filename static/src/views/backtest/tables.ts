import type { BacktestResult, Finding, Findings, ModelResult, SeriesResult, Test, Tests } from "../../engine/types";
import { capital, fixed, level } from "../../ui/format";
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
  const cell = ({ tests, finding }: ModelResult): Cell => {
    const shown = pCell(tests[name] ?? { stat: null, p: null });
    // Where the exact test decides, the two that rest on Kupiec's approximation must not contradict the verdict.
    const isOverruled = name === "kupiec" || (name === "conditionalCoverage" && !finding?.decidedBy);
    return isOverruled && tests.exactCount ? { ...shown, mark: undefined } : shown;
  };
  return { label, help, cell };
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

const jointHelp =
  "The asymmetric Laplace score of VaR and ES together, summed. The true VaR and ES have the lowest expected score.";
const quantileHelp =
  "This loss judges VaR alone. It is the distance between each return and VaR, with a small weight above VaR and a large weight below it.";

/** How the verdict was reached. A stored result keeps the rule that it was judged by. */
export function verdictText(series: SeriesResult): string {
  const hasES = series.models.some(({ es }) => es.length > 0);
  const depth = hasES ? ", and for their size against ES (McNeil and Frey)" : "";
  const others = `for clusters (Christoffersen, and Moran’s test of the gaps)${depth}`;
  if (!hasExactTest(series)) {
    const across = series.models.length > 1 ? " and Benjamini and Hochberg’s across models" : "";
    const correction = `Bonferroni’s correction for each model’s tests${across}`;
    return `Violations were tested for their number (Kupiec) and ${others}, at 5% after ${correction}.`;
  }
  return [
    `Violations were tested for their number (the exact two-sided binomial test) and ${others}.`,
    "Each model was judged on its own record. It failed if the test of the number rejected at 2%, if another rejected at 1%,",
    "or if the Basel traffic light was red, so that a correct model fails at most about 5% of the time.",
  ].join(" ");
}

/** What a reader needs in order to square a verdict with the p-values beside it. */
export function verdictRule(series: SeriesResult): string {
  if (!hasExactTest(series)) return "Kupiec and Christoffersen are p-values: one below 0.05 counts against the model.";
  return (
    "The columns Binomial test, Kupiec and Christoffersen are p-values. The number of violations is judged by the exact " +
    "binomial test, because Kupiec’s test only approximates it. A model fails if that p-value is below 0.02, if a test of " +
    "clusters or of ES is below 0.01, or if the traffic light is red. “Decided by” names the test."
  );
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
    extra: true,
    cell: ({ mcs }) => ({
      ...numberCell(mcs[statistic], 3, mcs.why),
      mark: (statistic === "r" ? mcs.inR : mcs.inSq) ? "strong" : undefined,
    }),
  });
  return byModel("Leaderboard", series, [
    findingsOf(series) !== undefined && {
      label: "Verdict",
      words: true,
      cell: ({ finding }) => ({ value: outcomeText(finding), detail: finding.label }),
    },
    hasExactTest(series) && {
      label: "Decided by",
      help: "The test with the strongest evidence against the model.",
      words: true,
      cell: ({ finding }) => {
        const value = finding.decidedBy?.text ?? "No test rejects";
        return { value, text: value.replace(/p ([=<]) /, "p\u00a0$1\u00a0") }; // the p-value stays on one line
      },
    },
    { label: "Violations", help: "How often the loss went beyond VaR.", cell: (model) => ({ value: model.violations }) },
    { label: "Expected", cell: () => ({ value: alpha * series.returns.length, text: expectedText(series, alpha) }) },
    {
      label: "Rate, %",
      help: `Violations as a share of all forecasts. It should be near ${level(alpha)}.`,
      cell: (model) => numberCell(100 * model.violationRate, 2),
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
    hasRivals && {
      label: "Rank",
      help: `The place by ${series.models[0].jointRank === null ? "quantile" : "joint"} loss. Ties share the mean of their places.`,
      cell: (model) => ({ value: model.jointRank ?? model.quantileRank }),
    },
    {
      label: "Joint loss",
      help: jointHelp,
      extra: true,
      cell: ({ jointLoss, es, mcs }) =>
        numberCell(jointLoss, 1, es.length === 0 ? "The joint loss needs an ES forecast." : mcs.why),
    },
    { label: "Quantile loss", help: quantileHelp, extra: true, cell: (model) => numberCell(model.quantileLoss, 2) },
    hasRivals && {
      label: "VaR rank",
      help: "The place by quantile loss. Models that share their VaR tie.",
      extra: true,
      cell: (model) => ({ value: model.quantileRank }),
    },
    hasRivals && setColumn("r", "R looks at the largest gap between two models."),
    hasRivals && setColumn("sq", "SQ adds up the squared gaps between all pairs."),
    hasRivals && {
      label: "DM",
      help:
        `The Diebold–Mariano p-value for equal ${lossOf(series)} with ${benchmark}, chosen under Loss over time. ` +
        `Below 0.05, the difference is significant.`,
      extra: true,
      cell: ({ dieboldMariano }) =>
        Object.hasOwn(dieboldMariano, benchmark) ? { ...pCell(dieboldMariano[benchmark]), mark: undefined } : { value: null },
    },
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
    hasES &&
      isSimulated &&
      testColumn("noldeZiegel", "Nolde–Ziegel", "Are VaR and ES right on average, taken together? The p-value is simulated."),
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
  return { title: `${capital(kind)} loss across the series`, columns, rows };
}
