// What happens to a list of holdings: its names pick the series of a portfolio, whichever of the two comes first.

import { signal } from "@preact/signals";
import { type Engine, inputOf } from "../../engine/client";
import { engineFor } from "../../engine/scheduler";
import type { SeriesHoldings, SeriesMatched, SeriesOffer, Source } from "../../engine/types";
import { messageOf, showError } from "../../ui/notices";
import { sizesOf } from "../analysis/analysis";
import { type Opened, originOf } from "../sources/origins";
import { bytesOf, readEach, Unreadable } from "../sources/read";
import { opening, openQuestion } from "../state/opening";
import { areUndatedColumns } from "../state/position";
import { withData } from "../state/question";
import { settings, sources } from "../state/workspace";
import { troubleWith } from "./trouble";

/** A series that a name may stand for: one in a file, or an open one whose file is not at hand. */
type Candidate = SeriesOffer & { file?: File; source?: Source };

export interface HoldingsList {
  file: File;
  list: SeriesHoldings;
  portfolio?: string;
  candidates: Candidate[];
  matched: SeriesMatched;
  /** The series that it last opened. */
  held: Source[];
  /** The series that were open when it came. */
  openBefore: Source[];
}

export const holdings = signal<HoldingsList | null>(null);

/** True while the list waits for its prices, or its portfolio is open. */
export function isCurrent({ held }: HoldingsList): boolean {
  return (
    held.length === 0 || (!!sizesOf(settings.value) && held.some(({ data }) => sources.value.some((open) => open.data === data)))
  );
}

/** A larger file is prices, and is not read a second time to make sure. */
const mostListBytes = 2 ** 20;

function naming(file: File): (error: unknown) => Promise<never> {
  return (error) => Promise.reject(new Error(`${file.name}: ${messageOf(error)}`));
}

async function readList(engine: Engine, file: File, unit?: string): Promise<SeriesHoldings | undefined> {
  // A file that can't be opened is reported when it is read as prices.
  const attachment = file.size <= mostListBytes && (await bytesOf(file).catch(() => undefined));
  return attachment ? (await engine.call("readHoldings", { unit }, attachment).catch(naming(file))).list : undefined;
}

async function candidatesIn(engine: Engine, { file, options }: Opened): Promise<Candidate[]> {
  const request = { name: file.name, options: { ...options, column: undefined, ticker: undefined } };
  const offers = await engine.call("listOffers", request, await bytesOf(file)).catch(naming(file));
  return offers.map((offer) => ({ ...offer, file }));
}

/** A file that is refused has none, unless `isStrict`. It goes on to the usual reading, which says why. */
async function candidatesAmong(engine: Engine, files: File[], isStrict = false): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const file of files) {
    const offered = candidatesIn(engine, { file, options: {} });
    candidates.push(...(await (isStrict ? offered : offered.catch(() => []))));
  }
  return candidates;
}

async function openCandidates(engine: Engine): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const source of sources.value) {
    const opened = originOf(source);
    if (!opened) candidates.push({ names: [source.name, source.sample ?? source.name], options: {}, source });
    else if (!candidates.some(({ file }) => file === opened.file)) candidates.push(...(await candidatesIn(engine, opened)));
  }
  return candidates;
}

type Asked = Pick<HoldingsList, "file" | "list" | "portfolio" | "candidates">;

async function match(engine: Engine, asked: Asked): Promise<HoldingsList> {
  const { file, list, portfolio, candidates } = asked;
  const offers = candidates.map(({ names, options }) => ({ names, options }));
  const matched = await engine.call("matchHoldings", { list, portfolio, offers }).catch(naming(file));
  return { ...asked, matched, held: [], openBefore: sources.value };
}

/** Reads each file once, and gives the series the list's names and notes. */
async function readHeld(engine: Engine, { candidates, matched }: HoldingsList): Promise<Source[]> {
  const chosen = matched.assets.map(({ offer }) => candidates[offer]);
  const read = new Map<Candidate, Source>();
  for (const file of new Set(chosen.flatMap(({ file }) => file ?? []))) {
    const wanted = chosen.filter((candidate) => candidate.file === file);
    const opened = wanted.map(({ options }) => ({ file, options }));
    for (const [i, source] of (await readEach(engine, opened)).entries()) read.set(wanted[i], source);
  }
  // A reading that was just made stands for its file, so it is changed in place. Any other is copied.
  const held = chosen.map((candidate) => read.get(candidate) ?? structuredClone(candidate.source as Source));
  return held.map((source, i) => {
    const { reading } = source;
    reading.notes = [...matched.notes, ...reading.notes];
    return { ...source, name: matched.assets[i].name };
  });
}

function openPortfolio(wanted: HoldingsList): Promise<void> {
  const { candidates, matched } = wanted;
  const onError: typeof showError = (cause, remedies) => {
    const opened = cause instanceof Unreadable && cause.opened;
    if (!opened) return showError(cause, remedies);
    // The answer to a question about a file holds for all of its series.
    const others = candidates.filter(({ file }) => file !== opened.file);
    const again = ([answered]: Opened[]): Promise<void> =>
      hold(async (engine) => ({ ...wanted, candidates: [...others, ...(await candidatesIn(engine, answered))] }));
    const { error, remedy } = troubleWith(cause, [opened], again);
    showError(error, remedy);
  };
  return openQuestion(
    async (engine) => {
      const held = await readHeld(engine, wanted);
      const sizes = { weights: matched.weights, shares: matched.shares, ...(matched.amount && { position: matched.amount }) };
      const hasPrices = matched.assets.some(({ price }) => price);
      const ofPrices = hasPrices ? await engine.call("checkHeldPrices", { matched, inputs: held.map(inputOf) }) : "";
      const texts = [...(matched.warnings ?? []), ofPrices].filter(Boolean);
      const listDoubts = texts.length > 0 ? { sizes: sizesOf(sizes) ?? [], texts } : undefined;
      const oneTable = (held.length > 1 && areUndatedColumns(held)) || undefined;
      if (holdings.value === wanted) holdings.value = { ...wanted, held };
      const leftOut = matched.unmatched.length > 0 ? matched.unmatched : undefined;
      return (question) => withData(question, held, { ...sizes, oneTable, leftOut, listDoubts });
    },
    { onError },
  );
}

/** Matches a list again after a change, and opens its portfolio. */
function hold(change: (engine: Engine) => Promise<Asked>): Promise<void> {
  return opening(async (run) => {
    const engine = engineFor("answer", run);
    const changed = await match(engine, await change(engine));
    holdings.value = changed;
    if (changed.matched.assets.length > 0) await openPortfolio(changed);
  }).catch(showError);
}

/** What some drops come to: the list that stands, and either the files or the portfolio to open. */
interface Dropped {
  list?: HoldingsList;
  prices?: File[];
  portfolio?: HoldingsList;
}

/** The series for a list that comes without prices: those that are about to be opened, or else the open ones. */
async function candidatesAtHand(engine: Engine, { list, prices = [], portfolio }: Dropped): Promise<Candidate[]> {
  const coming = portfolio?.candidates ?? (await candidatesAmong(engine, prices));
  if (coming.length > 0) return coming;
  return list?.held.length ? list.candidates : openCandidates(engine);
}

async function afterPrices(engine: Engine, { list }: Dropped, prices: File[]): Promise<Dropped> {
  if (!list?.matched.unmatched.length) return { prices };
  const more = await match(engine, { ...list, candidates: [...list.candidates, ...(await candidatesAmong(engine, prices))] });
  if (more.matched.unmatched.length < list.matched.unmatched.length) return { list: more, portfolio: more };
  // These prices are not the list's, so they are opened as any others. A list that has none yet goes on waiting.
  return { prices, list: list.matched.assets.length === 0 ? { ...more, openBefore: list.openBefore } : undefined };
}

async function afterDrop(engine: Engine, before: Dropped, files: File[]): Promise<Dropped> {
  const lists: Pick<Asked, "file" | "list">[] = [];
  for (const file of files) {
    const list = await readList(engine, file);
    if (list) lists.push({ file, list });
  }
  if (lists.length === 0) return afterPrices(engine, before, files);
  if (lists.length > 1)
    throw new Error(`${lists.length} of these files are lists of holdings. Give one list at a time, with its prices.`);
  const prices = files.filter((file) => file !== lists[0].file);
  const given = await candidatesAmong(engine, prices, true);
  const list = await match(engine, {
    ...lists[0],
    candidates: given.length > 0 ? given : await candidatesAtHand(engine, before),
  });
  return list.matched.assets.length > 0 ? { list, portfolio: list } : { ...before, list };
}

/**
 * Takes the lists of holdings among some drops, and the prices that they ask for. It gives the files that are left to open.
 * All drops but the last were overtaken. They count as if each had come in its own time.
 */
export async function takeHoldings(engine: Engine, drops: File[][], signal: AbortSignal): Promise<File[]> {
  const current = holdings.value && isCurrent(holdings.value) ? holdings.value : undefined;
  let dropped: Dropped = { list: current };
  for (const files of drops) {
    const next = afterDrop(engine, dropped, files);
    dropped = await (files === drops.at(-1) ? next : next.catch(() => dropped));
  }
  signal.throwIfAborted();
  // The list of the open portfolio stays, in case the new prices can't be opened.
  if (dropped.list || current?.held.length === 0) holdings.value = dropped.list ?? null;
  if (dropped.portfolio) await openPortfolio(dropped.portfolio);
  return dropped.prices ?? [];
}

export function choosePortfolio(current: HoldingsList, portfolio: string): Promise<void> {
  return hold(async () => ({ ...current, portfolio }));
}

export function chooseUnit(current: HoldingsList, unit: string): Promise<void> {
  return hold(async (engine) => {
    const list = (await readList(engine, current.file, unit)) ?? current.list;
    return { ...current, list, portfolio: list.portfolios.find(({ name }) => name === current.portfolio)?.name };
  });
}
