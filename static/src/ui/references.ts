// The works that a Methods text may cite. A text's list of references is found from its citations, so the two always agree.
import type { ModelInfo } from "../engine/types";
import { joined } from "./format";

export interface Work {
  /** Each as "Surname, Initials", or an institution's name. */
  authors: string[];
  year: number;
  title: string;
  /** A journal, or else the publisher. */
  source: string;
  issue?: { volume: string; number: string; pages: string };
}

/** `place` is written as "38(1) 224-239". */
function article(authors: string, year: number, title: string, source: string, place: string): Work {
  const [volume, number, pages] = place.split(/[() ]+/);
  return { authors: authors.split("; "), year, title, source, issue: { volume, number, pages } };
}

const forecasting = "International Journal of Forecasting";
const businessStatistics = "Journal of Business & Economic Statistics";
const royalSociety = "Journal of the Royal Statistical Society, Series B";

// biome-ignore format: a list of references is easier to check with one work in a line
const works = {
  acerbiSzekely: article("Acerbi, C.; Szekely, B.", 2014, "Back-testing expected shortfall", "Risk", "27(11) 76-81"),
  baroneAdesi: article("Barone-Adesi, G.; Giannopoulos, K.; Vosper, L.", 1999, "VaR without correlations for portfolios of derivative securities", "Journal of Futures Markets", "19(5) 583-602"),
  basel: { authors: ["Basel Committee on Banking Supervision"], year: 1996, title: "Supervisory framework for the use of backtesting in conjunction with the internal models approach to market risk capital requirements", source: "Bank for International Settlements" },
  benjaminiHochberg: article("Benjamini, Y.; Hochberg, Y.", 1995, "Controlling the false discovery rate: a practical and powerful approach to multiple testing", royalSociety, "57(1) 289-300"),
  bollerslev: article("Bollerslev, T.", 1986, "Generalized autoregressive conditional heteroskedasticity", "Journal of Econometrics", "31(3) 307-327"),
  boudoukh: article("Boudoukh, J.; Richardson, M.; Whitelaw, R.", 1998, "The best of both worlds", "Risk", "11(5) 64-67"),
  christoffersen: article("Christoffersen, P. F.", 1998, "Evaluating interval forecasts", "International Economic Review", "39(4) 841-862"),
  clopperPearson: article("Clopper, C. J.; Pearson, E. S.", 1934, "The use of confidence or fiducial limits illustrated in the case of the binomial", "Biometrika", "26(4) 404-413"),
  cornishFisher: article("Cornish, E. A.; Fisher, R. A.", 1938, "Moments and cumulants in the specification of distributions", "Review of the International Statistical Institute", "5(4) 307-320"),
  dieboldMariano: article("Diebold, F. X.; Mariano, R. S.", 1995, "Comparing predictive accuracy", businessStatistics, "13(3) 253-263"),
  engleManganelli: article("Engle, R. F.; Manganelli, S.", 2004, "CAViaR: conditional autoregressive value at risk by regression quantiles", businessStatistics, "22(4) 367-381"),
  engleNg: article("Engle, R. F.; Ng, V. K.", 1993, "Measuring and testing the impact of news on volatility", "Journal of Finance", "48(5) 1749-1778"),
  glosten: article("Glosten, L. R.; Jagannathan, R.; Runkle, D. E.", 1993, "On the relation between the expected value and the volatility of the nominal excess return on stocks", "Journal of Finance", "48(5) 1779-1801"),
  hansenSkew: article("Hansen, B. E.", 1994, "Autoregressive conditional density estimation", "International Economic Review", "35(3) 705-730"),
  hansenSet: article("Hansen, P. R.; Lunde, A.; Nason, J. M.", 2011, "The model confidence set", "Econometrica", "79(2) 453-497"),
  riskMetrics: { authors: ["J.P. Morgan/Reuters"], year: 1996, title: "RiskMetrics: Technical Document, 4th edition", source: "Morgan Guaranty Trust Company of New York" },
  koenkerBassett: article("Koenker, R.; Bassett, G.", 1978, "Regression quantiles", "Econometrica", "46(1) 33-50"),
  kupiec: article("Kupiec, P. H.", 1995, "Techniques for verifying the accuracy of risk measurement models", "Journal of Derivatives", "3(2) 73-84"),
  mcNeilFrey: article("McNeil, A. J.; Frey, R.", 2000, "Estimation of tail-related risk measures for heteroscedastic financial time series: an extreme value approach", "Journal of Empirical Finance", "7(3-4) 271-300"),
  textbook: { authors: ["McNeil, A. J.", "Frey, R.", "Embrechts, P."], year: 2015, title: "Quantitative Risk Management: Concepts, Techniques and Tools, revised edition", source: "Princeton University Press" },
  moran: article("Moran, P. A. P.", 1951, "The random division of an interval, Part II", royalSociety, "13(1) 147-150"),
  nelson: article("Nelson, D. B.", 1991, "Conditional heteroskedasticity in asset returns: a new approach", "Econometrica", "59(2) 347-370"),
  noldeZiegel: article("Nolde, N.; Ziegel, J. F.", 2017, "Elicitability and backtesting: perspectives for banking regulation", "Annals of Applied Statistics", "11(4) 1833-1874"),
  patton: article("Patton, A. J.; Ziegel, J. F.; Chen, R.", 2019, "Dynamic semiparametric models for expected shortfall (and Value-at-Risk)", "Journal of Econometrics", "211(2) 388-413"),
  politisRomano: article("Politis, D. N.; Romano, J. P.", 1994, "The stationary bootstrap", "Journal of the American Statistical Association", "89(428) 1303-1313"),
  stortiWang: article("Storti, G.; Wang, C.", 2022, "Nonparametric expected shortfall forecasting incorporating weighted quantiles", forecasting, "38(1) 224-239"),
  taylorExpectiles: article("Taylor, J. W.", 2008, "Estimating value at risk and expected shortfall using expectiles", "Journal of Financial Econometrics", "6(2) 231-252"),
  taylorLaplace: article("Taylor, J. W.", 2019, "Forecasting value at risk and expected shortfall using a semiparametric approach based on the asymmetric Laplace distribution", businessStatistics, "37(1) 121-133"),
  taylorCombinations: article("Taylor, J. W.", 2020, "Forecast combinations for value at risk and expected shortfall", forecasting, "36(2) 428-441"),
  zakoian: article("Zakoian, J.-M.", 1994, "Threshold heteroskedastic models", "Journal of Economic Dynamics and Control", "18(5) 931-955"),
} satisfies Record<string, Work>;

type Key = keyof typeof works;

function surnames({ authors }: Work): string {
  const names = authors.map((author) => author.split(",")[0]);
  return names.length > 2 ? `${names[0]} et al.` : joined(names);
}

/** "(Kupiec, 1995; Christoffersen, 1998)" */
export function cited(...keys: Key[]): string {
  return `(${keys.map((key) => `${surnames(works[key])}, ${works[key].year}`).join("; ")})`;
}

/** "Storti and Wang (2022)" */
export function citedByName(key: Key): string {
  return `${surnames(works[key])} (${works[key].year})`;
}

export function worksCitedIn(text: string): Work[] {
  const isCited = (work: Work): boolean => [", ", " ("].some((joint) => text.includes(surnames(work) + joint + work.year));
  return Object.values<Work>(works).filter(isCited);
}

const volatilityWorks: Record<string, Key> = {
  EWMA: "riskMetrics",
  GARCH: "bollerslev",
  GJR: "glosten",
  EGARCH: "nelson",
  NGARCH: "engleNg",
  TGARCH: "zakoian",
};

/** The works behind each of a model's parts. The plainest models have only a textbook. */
function worksOf({ name, parts: { estimator, quantiles, volatility, law } }: ModelInfo): Key[] {
  if (name.startsWith("CARE")) return ["taylorExpectiles"];
  if (name.startsWith("ES-CAViaR")) return ["taylorLaplace"];
  const parts: (Key | false | "" | undefined)[] = [
    !!(estimator || quantiles) && "stortiWang",
    (quantiles === "SAV" || quantiles === "AS") && "engleManganelli",
    volatilityWorks[volatility ?? quantiles ?? ""],
    law === "skewed t" && "hansenSkew",
    law === "Cornish–Fisher" && "cornishFisher",
    name.startsWith("FHS") && "baroneAdesi",
    name.startsWith("EVT") && "mcNeilFrey",
    name === "Historical-Age" && "boudoukh",
  ];
  const found = parts.filter((key): key is Key => !!key);
  return found.length > 0 ? found : ["textbook"];
}

/** A sentence that gives each model its references. Models that share them stand together. */
export function modelSources(models: ModelInfo[]): string {
  const citations = models.map((model) => cited(...worksOf(model)));
  const named = [...new Set(citations)].map((citation) => {
    const names = models.filter((_, i) => citations[i] === citation).map(({ name }) => name);
    return `${names.length > 3 ? `${names[0]} and ${names.length - 1} related models` : joined(names)} ${citation}`;
  });
  return named.length > 0 ? `The literature describes the methods behind ${named.join("; ")}.` : "";
}

export function referenceText({ authors, year, title, source, issue }: Work): string {
  const place = issue ? `, ${issue.volume}(${issue.number}), ${issue.pages}`.replaceAll("-", "–") : "";
  return `${joined(authors)} (${year}). ${title}. ${source}${place}.`;
}

export function bibtex(work: Work): string {
  const { authors, year, title, source, issue } = work;
  const fields = {
    // Braces keep an institution's name whole, and a title's capitals.
    author: authors.map((author) => (author.includes(",") ? author : `{${author}}`)).join(" and "),
    title: `{${title}}`,
    ...(issue ? { journal: source, ...issue, pages: issue.pages.replace("-", "--") } : { publisher: source }),
    year: String(year),
  };
  const key = `${authors[0].split(",")[0].replace(/\W/g, "").toLowerCase()}${year}`;
  const lines = Object.entries(fields).map(([name, value]) => `  ${name} = {${value.replace("&", "\\&")}},\n`);
  return `@${issue ? "article" : "book"}{${key},\n${lines.join("")}}\n`;
}
