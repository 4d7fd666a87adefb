// The JSON that the Go engine speaks, and the little that the page adds to it. Fields are documented in core/engine.
import type { FitAnswer, Operations, Paths, Source as ReadSeries } from "./generated";

export type * from "./generated";
export type { ReadResult as Reading, SeriesOptions as ReadOptions } from "./generated";

export type Operation = keyof Operations;
export type RequestOf<Name extends Operation> = Operations[Name]["request"];
export type AnswerOf<Name extends Operation> = Operations[Name]["answer"];

/** A series that was read. Its data stays packed, and only the engine reads it. */
export interface Source extends ReadSeries {
  name: string;
  sample?: string;
}

/** A fit that was asked for its paths. */
export interface Fitted extends FitAnswer {
  paths: Paths;
}
