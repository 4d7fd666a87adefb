// What happens to a list of holdings: its names pick the series of a portfolio, whichever of the two comes first.

import { signal } from "@preact/signals";
import { generalWorker } from "../../engine/client";
import type { SeriesHoldings, SeriesMatched, SeriesOffer, Source } from "../../engine/types";
import { messageOf, showError } from "../../ui/notices";
import { sizesOf } from "../analysis/analysis";
import { type Opened, originOf } from "../sources/origins";
import { bytesOf, readEach, Unreadable } from "../sources/read";
import { openQuestion } from "../state/opening";
import { areUndatedColumns, heldAs } from "../state/position";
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

async function readList(file: File, unit?: string): Promise<SeriesHoldings | undefined> {
  // A file that can't be opened is reported when it is read as prices.
  const attachment = file.size <= mostListBytes && (await bytesOf(file).catch(() => undefined));
  return attachment ? (await generalWorker.call("readHoldings", { unit }, { attachment }).catch(naming(file))).list : undefined;
}

async function candidatesIn({ file, options }: Opened): Promise<Candidate[]> {
  const request = { name: file.name, options: { ...options, column: undefined, ticker: undefined } };
  const offers = await generalWorker.call("listOffers", request, { attachment: await bytesOf(file) }).catch(naming(file));
  return offers.map((offer) => ({ ...offer, file }));
}

async function openCandidates(): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const source of sources.value) {
    const opened = originOf(source);
    if (!opened) candidates.push({ names: [source.name, source.sample ?? source.name], options: {}, source });
    else if (!candidates.some(({ file }) => file === opened.file)) candidates.push(...(await candidatesIn(opened)));
  }
  return candidates;
}

type Asked = Omit<HoldingsList, "matched" | "held">;

function match({ list, portfolio, candidates }: Asked): Promise<SeriesMatched> {
  return generalWorker.call("matchHoldings", {
    list,
    portfolio,
    offers: candidates.map(({ names, options }) => ({ names, options })),
  });
}

/** Reads each file once, and gives the series the list's names and notes. */
async function readHeld(candidates: Candidate[], matched: SeriesMatched): Promise<Source[]> {
  const chosen = matched.assets.map(({ offer }) => candidates[offer]);
  const read = new Map<Candidate, Source>();
  for (const file of new Set(chosen.flatMap(({ file }) => file ?? []))) {
    const wanted = chosen.filter((candidate) => candidate.file === file);
    const opened = wanted.map(({ options }) => ({ file, options }));
    for (const [i, source] of (await readEach(generalWorker, opened)).entries()) read.set(wanted[i], source);
  }
  return chosen.map((candidate, i) => {
    // A reading that was just made stands for its file, so it is changed in place. Any other is copied.
    const source = read.get(candidate) ?? structuredClone(candidate.source as Source);
    source.reading.notes = [...matched.notes, ...source.reading.notes];
    return { ...source, name: matched.assets[i].name };
  });
}

const always = (): boolean => true;

/** Starts to open the portfolio, unless something else was opened meanwhile. */
async function hold(asked: Asked, isLatest = always): Promise<void> {
  const { list, candidates } = asked;
  const matched = await match(asked).catch(naming(asked.file));
  holdings.value = { ...asked, matched, held: [] };
  if (matched.assets.length === 0 || !isLatest()) return;
  const onError: typeof showError = (cause, remedies) => {
    const opened = cause instanceof Unreadable && cause.opened;
    if (!opened) return showError(cause, remedies);
    // The answer to a question about a file holds for all of its series.
    const again = async ([answered]: Opened[]): Promise<void> => {
      const others = candidates.filter(({ file }) => file !== opened.file);
      await hold({ ...asked, candidates: [...others, ...(await candidatesIn(answered))] }).catch(showError);
    };
    const { error, remedy } = troubleWith(cause, [opened], again);
    showError(error, remedy);
  };
  openQuestion(
    async () => {
      const held = await readHeld(candidates, matched);
      const sizes = heldAs(
        list.unit,
        matched.assets.map(({ size }) => size),
      );
      const oneTable = (held.length > 1 && areUndatedColumns(held)) || undefined;
      holdings.value = { ...asked, matched, held };
      const leftOut = matched.unmatched.length > 0 ? matched.unmatched : undefined;
      return (question) => withData(question, held, { ...sizes, oneTable, leftOut });
    },
    { onError },
  );
}

async function listsAmong(files: File[]): Promise<Map<File, SeriesHoldings>> {
  const lists = new Map<File, SeriesHoldings>();
  for (const file of files) {
    const list = await readList(file);
    if (list) lists.set(file, list);
  }
  return lists;
}

async function take(files: File[], isLatest: () => boolean, overtaken: File[] = []): Promise<boolean> {
  const lists = await listsAmong(files);
  const overtakenLists = await listsAmong(overtaken).catch(() => new Map());
  // A list and its prices belong together, however soon one follows the other.
  if (lists.size === 0 && overtakenLists.size === 1) await take(overtaken, () => false).catch(showError);
  const prices = lists.size === files.length ? overtaken.filter((file) => !overtakenLists.has(file)) : files;
  if (lists.size > 1)
    throw new Error(`${lists.size} of these files are lists of holdings. Give one list at a time, with its prices.`);
  const earlier = holdings.value && isCurrent(holdings.value) ? holdings.value : undefined;
  if (lists.size === 0 && !earlier?.matched.unmatched.length) {
    if (earlier?.held.length === 0) holdings.value = null;
    return false;
  }
  const given: Candidate[] = [];
  for (const file of prices.filter((file) => !lists.has(file))) {
    const offered = candidatesIn({ file, options: {} });
    // With no list beside it, a file that is refused goes on to the usual reading, which says why.
    given.push(...(await (lists.size > 0 ? offered : offered.catch(() => []))));
  }
  for (const [file, list] of lists) {
    const atHand = earlier?.held.length ? earlier.candidates : await openCandidates();
    await hold({ file, list, candidates: given.length > 0 ? given : atHand }, isLatest);
    return true;
  }
  if (!earlier) return false;
  const asked = { ...earlier, candidates: [...earlier.candidates, ...given] };
  const matched = await match(asked);
  if (matched.unmatched.length < earlier.matched.unmatched.length) {
    await hold(asked, isLatest);
    return true;
  }
  // These prices are not the list's, so they are opened as any others.
  if (earlier.held.length === 0) holdings.value = { ...asked, matched };
  return false;
}

let lastTaken = Promise.resolve(false);

/**
 * Takes the files if one is a list of holdings, or if they have prices that the current list lacks. Gives false for any others.
 * `overtaken` has the files that were still being opened when these came.
 */
export function takeHoldings(files: File[], isLatest = always, overtaken: File[] = []): Promise<boolean> {
  lastTaken = lastTaken
    .then(() => take(files, isLatest, overtaken))
    .catch((error) => {
      showError(error);
      return true;
    });
  return lastTaken;
}

export function choosePortfolio(current: HoldingsList, portfolio: string): Promise<void> {
  return hold({ ...current, portfolio });
}

export async function chooseUnit(current: HoldingsList, unit: string): Promise<void> {
  const list = (await readList(current.file, unit)) ?? current.list;
  const portfolio = list.portfolios.find(({ name }) => name === current.portfolio)?.name;
  await hold({ ...current, list, portfolio });
}
