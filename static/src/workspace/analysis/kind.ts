// What the page must know of a kind of analysis. The kinds themselves are in workspace/kinds.ts.
import type { ReadonlySignal } from "@preact/signals";
import type { Engine } from "../../engine/client";
import type { Analysis } from "./analysis";
import type { KeptBlock } from "./records";

/** An analysis as a link holds it. */
export type Linked = Pick<Analysis, "id" | "version" | "kind" | "title" | "sources"> & { settings: Record<string, unknown> };

export interface Kind<A extends Analysis = Analysis> {
  /** Its name and its mark in the history. */
  name: string;
  mark: { colour: string; path: string };
  /** The one that its view shows. */
  current: ReadonlySignal<A | null>;
  /** A result in a few words. */
  detail(result: NonNullable<A["result"]>): string;
  /** What else tells it from others of the same data. */
  facts(analysis: A): (string | number | false | undefined)[];
  /** Gives a result of the first release today's fields. None of its numbers changes. */
  upgrade(analysis: A & { result: object }): Promise<A["result"]>;
  /** Adds the engine's words to a result that was stored without them. */
  annotate?(analysis: A & { result: object }): Promise<A["result"]>;
  /** Makes it the one that its view shows, and computes nothing. */
  show(analysis: A, blocks: KeptBlock[]): void;
  /** Sets the controls to what it was made from. */
  ask(analysis: A): void;
  /** The engine refuses its calls once something else is opened. */
  openLink(linked: Linked, engine: Engine, forecastIn: "forecast" | "data"): Promise<void>;
  /** Its long run, if it has one. */
  study?: { outdated: ReadonlySignal<KeptBlock[]>; keptBlocks(): KeptBlock[]; cancel(): void };
}

export type Kinds = { [Name in Analysis["kind"]]: Kind<Extract<Analysis, { kind: Name }>> };

/** Filled as the page starts, so that the store and the history can use what lies above them. */
export const kinds = {} as Record<Analysis["kind"], Kind>;

/** The run of an analysis that is on screen. */
export function studyOf(id: string): Kind["study"] {
  return Object.values(kinds).find(({ current }) => current.value?.id === id)?.study;
}
