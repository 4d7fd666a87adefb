// A row for each model of each analysis, with all that its numbers depend on.

import { isReplaced } from "../../engine/conventions";
import { conventions } from "../../engine/generated";
import type { Conventions, ModelInfo, ModelOptions, ModelResult, Risk, SeriesResult, Source } from "../../engine/types";
import { amount, count, counted, date, digitsFor, fixed, level, money } from "../../ui/format";
import type { Cell, Column } from "../../ui/table";
import { findingsOf, hasExactTest, leaderboard, ranked, verdictRule, verdictText } from "../../views/backtest/tables";
import {
  type Backtest,
  type Forecast,
  hasAmount,
  type Judged,
  seriesOf,
  sizesOf,
  titleFor,
  withoutSharedFile,
} from "../../workspace/analysis/analysis";
import {
  dataWarnings,
  doubtsOf,
  doubtsOfForecast,
  firstSizes,
  mostSizesListed,
  sizeTexts,
} from "../../workspace/analysis/describe";

export interface Setting extends Cell {
  /** Tells apart two settings that read alike, such as two files of one name. */
  identity?: string;
  /** What was asked for, where its meaning depends on the model. */
  asked?: string;
  /** Is not worth naming where all the rows share it. */
  isMinor?: boolean;
  /** The assets of a position that is too long to list whole. */
  assets?: Map<string, { size: number; text: string }>;
}

export interface Row {
  /** The id of its analysis. */
  id: string;
  /** By their headings. One that does not bear on the row is undefined. */
  settings: Record<string, Setting | undefined>;
  results: [Column, Cell | undefined][];
}

export interface BacktestRow extends Row {
  series: SeriesResult;
  model: ModelResult;
}

type Settings = Row["settings"];
type Value = Cell["value"] | undefined;

const plain = (value: Value): Setting | undefined => (value === undefined ? undefined : { value });
const minor = (value: Value): Setting | undefined => (value === undefined ? undefined : { value, isMinor: true });
const whole = (value?: number): Setting | undefined => (value === undefined ? undefined : { value, text: count(value) });
const percent = (share: number): Setting => ({ value: level(share), identity: share.toPrecision(12) });

/** A return's date, or its number in a series without dates. */
function day(iso: string | undefined, number: number): Setting {
  return iso ? { value: iso, text: date(iso) } : { value: number, text: `No. ${count(number)}` };
}

const packed = (sources: Source[]): string => sources.map(({ data }) => data).join();

function holding(sources: Source[], settings: { weights?: number[]; shares?: number[]; oneTable?: boolean }): Settings {
  const { oneTable = false } = settings;
  const sizes = sizesOf(settings) ?? [1];
  const names = sources.length > 1 ? withoutSharedFile(sources.map(({ name }) => name)) : [""];
  const listed = sizeTexts(sources, settings);
  const assets = new Map(names.map((name, i) => [name, { size: sizes[i], text: listed[i] }]));
  const text = firstSizes(listed);
  const side = { "100%": "Long", "−100%": "Short" }[text];
  return {
    Data: {
      value: titleFor(sources, sources.length > 1 ? sizes : undefined),
      identity: packed(sources) + oneTable,
    },
    Position: { value: side ?? text, identity: String([names, sizes]), ...(sizes.length > mostSizesListed && { assets }) },
  };
}

type Used = Conventions & { lowest: number; cap: number; seed: number };
type Worded = Pick<SeriesResult, "unit" | "conventionsText" | "zeroMeanModels">;

/** What a model was fitted with. Nothing is ruled out for a model that the catalog does not list. */
function fitting(used: Used, { unit, conventionsText, zeroMeanModels }: Worded, model: string, about?: ModelInfo): Settings {
  const uses = (option: string): boolean => !about || !!about.uses[option as keyof ModelOptions];
  const hasPaths = used.horizon > 1 && !!about?.recursive;
  const isMonteCarlo = !!about?.draws;
  const simulates = !about || isMonteCarlo || hasPaths;
  const bears: Record<string, boolean> = {
    fileReturns: used.fileReturns !== undefined,
    returns: unit !== "money",
    mean: used.mean !== "zero" || !!conventionsText,
    quantile: !hasPaths,
  };
  // These values mean one thing for some models, and another for the rest.
  const meanings: Record<string, string | false | undefined> = {
    mean: used.mean === "zero" && !zeroMeanModels?.includes(model) && "Left in the returns",
    nu: !used.nu && isMonteCarlo && "none (normal)",
    threshold: !!used.threshold && `${used.threshold}${about?.filters ? " σ" : unit === "money" ? "" : "%"}`,
  };
  const chosen = conventions.map(({ name, label, choices, byModel, forHorizon, default: usual = false }) => {
    const isIdle = (byModel && !uses(name)) || (forHorizon && used.horizon === 1) || isReplaced(name, used, uses);
    if (bears[name] === false || isIdle) return [label, undefined];
    const value = meanings[name] || (used[name] ?? usual);
    if (typeof value === "boolean") return [label, value ? plain("Yes") : minor("No")];
    return [
      label,
      { value: choices?.find((choice) => choice.name === value)?.label ?? value, asked: String(used[name] ?? usual) },
    ];
  });
  return {
    ...Object.fromEntries(chosen),
    "Lowest level": uses("lowest") ? { ...percent(used.lowest), isMinor: true } : undefined,
    "Persistence cap": uses("cap") ? minor(used.cap) : undefined,
    "Simulated paths": simulates ? whole(used.draws) : undefined,
    Seed: simulates ? minor(used.seed) : undefined,
  };
}

/** Another release may give other numbers for the same settings. */
function release({ version }: { version: number }, revision: number): Settings {
  return { "Version of the defaults": minor(version), "Revision of the engine": minor(revision) };
}

function cautions(texts: (string | false | undefined)[]): string | undefined {
  return [...new Set(texts.filter(Boolean))].join(" ") || undefined;
}

/** `names` has those that the user gave, by id. A column has the decimals that its smallest VaR needs. */
export function forecastRows(analyses: Forecast[], names: Map<string, string>): Row[] {
  const least = (risks: (Risk | undefined)[]): number => Math.min(...risks.map((risk) => Math.abs(risk?.var ?? 0) || Infinity));
  const digits = digitsFor(least(analyses.map(({ result }) => (result.unit === "money" ? undefined : result.models[0]))));
  const leastMoney = least(analyses.map(moneyOf));
  return analyses.map((analysis) => forecastRow(analysis, digits, leastMoney, names.get(analysis.id)));
}

function moneyOf({ settings, result: { unit, models } }: Forecast): Risk | undefined {
  if (unit === "money") return models[0];
  return hasAmount(settings) ? models[0].money : undefined;
}

function forecastRow(analysis: Forecast, digits: number, leastMoney: number, name?: string): Row {
  const { id, sources, result } = analysis;
  const { settings, window, unit, outcome } = result;
  const [model] = result.models;
  const gained = moneyOf(analysis);
  const inPercent = (value?: number): Cell | undefined =>
    value === undefined || unit === "money" ? undefined : { value, text: fixed(value, digits) };
  const inMoney = (value?: number): Cell | undefined =>
    value === undefined ? undefined : { value, text: money(value, leastMoney) };
  const why = cautions([
    model.flag && `The model’s own forecast was replaced: ${model.flag}.`,
    ...(result.failedChecks ?? []).map(({ text }) => text),
    ...doubtsOfForecast(analysis),
  ]);
  const noted = (cell?: Cell): Cell | undefined => cell && { ...cell, why };
  return {
    id,
    settings: {
      Name: plain(name),
      Model: plain(model.name),
      ...holding(sources, analysis.settings),
      Confidence: percent(1 - result.alpha),
      Horizon: plain(counted(settings.horizon, result.position.step)),
      Window: whole(window.n),
      "End of the window": day(window.last, window.offset + window.n),
      Amount: gained && model.money && { value: settings.amount ?? 0, text: amount(settings.amount) },
      ...fitting({ ...settings, lowest: result.lowest }, result, model.name, model.about),
      ...release(analysis, result.revision),
    },
    results: [
      [{ label: "VaR, %" }, noted(inPercent(model.var))],
      [{ label: "ES, %" }, inPercent(model.es)],
      [{ label: "VaR, money" }, unit === "money" ? noted(inMoney(model.var)) : inMoney(gained?.var)],
      [{ label: "ES, money" }, inMoney(gained?.es)],
      [{ label: "What happened, %" }, inPercent(outcome?.return)],
      [{ label: "What happened, money" }, unit === "money" ? inMoney(outcome?.return) : undefined],
    ],
  };
}

/** The leaderboard's columns that do not depend on a model's rivals. */
const ownRecord = ["Verdict", "Decided by", "Violations", "Expected", "Rate, %"];
const tests = ["Binomial test", "Kupiec", "Christoffersen", "Traffic light"];
const furtherRecord = ["Joint loss", "Quantile loss", "Flagged"];

/** The catalog lists only some grids, and a model uses the same settings with any. */
const withoutGrid = (name: string): string => name.replace(/-\d+-/, "-");

export function backtestRows(analysis: Backtest | Judged, infos: ModelInfo[], name?: string): BacktestRow[] {
  const { id, result } = analysis;
  if (!result) return [];
  const isOurs = analysis.kind === "backtest";
  const sources = isOurs ? seriesOf(analysis) : analysis.sources;
  return result.series.flatMap((series, place) => {
    const { dates, offset, returns, unit } = series;
    const horizon = result.conventions.horizon || 1;
    const held = isOurs && !sizesOf(analysis.settings) ? [sources[place]] : sources;
    const board = leaderboard(result, series, "");
    const [judgedIn, rule] = findingsOf(series) ? ["Verdict", verdictText(series)] : ["Kupiec", verdictRule(series)];
    const olderRule = !hasExactTest(series) && `An older release judged this row, by its own rule. ${rule}`;
    const record = (model: ModelResult, label: string): Row["results"][number] => {
      const at = board.columns.findIndex((column) => column.label === label);
      const cell = board.rows[ranked(series.models).indexOf(model)][at];
      if (olderRule && label === judgedIn) return [board.columns[at], { ...cell, why: cautions([cell.why, olderRule]) }];
      if (label !== "Violations") return [board.columns[at] ?? { label }, cell];
      const failed = (series.failedChecks ?? []).filter((check) => !check.model || check.model === model.name);
      const why = cautions([
        model.flagged > 0 &&
          `For ${counted(model.flagged, "forecast")} the model gave no usable answer, so a simpler one was used.`,
        ...failed.map(({ text }) => text),
        ...doubtsOf({ sources: held, settings: isOurs ? analysis.settings : { models: [] } }, dataWarnings(held, series)),
      ]);
      return [board.columns[at], { ...cell, why }];
    };
    const design = (model: ModelResult): Settings => ({
      Window: whole(series.window),
      "The window": result.expanding ? plain("Expands") : minor("Rolls"),
      "Time between fits": plain(counted(horizon * Math.ceil(result.refit / horizon), series.step)),
      ...fitting(
        { ...result, ...result.conventions, returns: series.returnKind ?? result.conventions.returns, lowest: series.lowest },
        series,
        model.name,
        infos.find((info) => withoutGrid(info.name) === withoutGrid(model.name)),
      ),
    });
    const title = [...new Set([analysis.title, series.name])].join(": ");
    const data = isOurs ? holding(held, analysis.settings) : { Data: { value: title, identity: packed(sources) } };
    return series.models.map((model) => ({
      id,
      series,
      model,
      settings: {
        Name: plain(name),
        Model: plain(model.name),
        ...data,
        Unit: minor(unit),
        Confidence: percent(1 - result.alpha),
        Horizon: plain(counted(horizon, series.step)),
        "Number of forecasts": whole(returns.length),
        "First forecast": day(dates[0], offset + 1),
        "Last forecast": day(dates.at(-1), offset + (returns.length - 1) * horizon + 1),
        ...(isOurs && !series.submitted?.includes(model.name) && design(model)),
        Resamples: minor(result.resamples),
        "Mean block": minor(result.block ?? "automatic"),
        "Seed of the tests": minor(result.seed),
        ...release(analysis, result.revision),
      },
      results: [...ownRecord, ...tests, ...furtherRecord].map((label) => record(model, label)),
    }));
  });
}
