// Assets go by the names that people know, or by those that the user gives them.
import type { Reading, Source } from "../../engine/types";
import { inOneTable, type Opened, originOf } from "../sources/origins";
import type { Question } from "../state/question";

/** The readings of the series that the user has named. */
const renamed = new WeakSet<Reading>();

/** A name changes no number, so the question keeps its version and its period. */
export function withName(question: Question, source: Source, name: string): Question {
  renamed.add(source.reading);
  return { ...question, title: undefined, sources: question.sources.map((open) => (open === source ? { ...open, name } : open)) };
}

/** The first thing that tells a series from the others of its file. */
function usualName(source: Source, all: Source[]): string {
  const { file } = originOf(source) as Opened;
  const { reading } = source;
  const others = all.filter((other) => other !== source && originOf(other)?.file === file);
  if (others.length === 0) return reading.name ?? file.name;
  const marksOf = ({ name, used }: Reading): (string | undefined)[] => [name, used.member, used.sheet, used.ticker];
  const own = marksOf(reading).find((mark, i) => mark && others.every((other) => marksOf(other.reading)[i] !== mark));
  // In a link or in the history, only "FILE: COLUMN" shows that rows without dates match.
  const needsFile = !reading.firstDate && others.some((other) => inOneTable(other, source));
  return own && !needsFile ? own : `${file.name}: ${own ?? reading.column.replace(/^#/, "Column ")}`;
}

function areOneAsset({ name, used }: Reading, other: Reading): boolean {
  return name === other.name && (["member", "sheet", "ticker"] as const).every((option) => used[option] === other.used[option]);
}

/** Names series that were just read, to stand `beside` others. An asset `replaced` by itself keeps the user's name. */
export function named(fresh: Source[], beside: Source[] = [], replaced: Source[] = []): Source[] {
  const isOneForOne = fresh.length === 1 && replaced.length === 1;
  return fresh.map((source) => {
    const { reading } = source;
    const isSame = (old: Reading): boolean =>
      areOneAsset(old, reading) && (isOneForOne || old.used.column === reading.used.column);
    const earlier = replaced.find((old) => renamed.has(old.reading) && isSame(old.reading));
    if (earlier) renamed.add(reading);
    return { ...source, name: earlier?.name ?? usualName(source, [...fresh, ...beside]) };
  });
}
