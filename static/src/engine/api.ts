// What scripts see, as window.tailweight or as the npm package. The package's type declarations are made from this file.
import type {
  BacktestResult,
  DescribeRequest,
  Description,
  FitAnswer,
  JudgeFileOptions,
  Options,
  SeriesOptions,
  SolveOptions,
  SolveResult,
} from "./generated";

/** A file's text or bytes, or a browser's File or Blob. */
export type Contents = string | ArrayBuffer | ArrayBufferView | { arrayBuffer(): Promise<ArrayBuffer> };

/** A file, by itself or with the name that results should give it. */
export type Data = Contents | { name: string; data: Contents };

/** Where a flag takes a list, an option takes an array, one value, or the flag's comma-separated text. */
export type Flags<T> = { [Name in keyof T]?: NonNullable<T[Name]> extends (infer Item)[] ? Item[] | Item | string : T[Name] };

export type ScriptOptions = Flags<SeriesOptions & Options> & {
  /** How many threads a backtest may use. It never changes a result. */
  workers?: number;
  /** A table of one's own forecasts, which a backtest judges beside its models, on the table's days and at its level. */
  forecasts?: Data;
};

export interface Tailweight {
  /** The release's name. */
  release: string;
  /** Forecasts VaR and ES. Several files or columns need `weights`, and are one portfolio. */
  fit(data: Data | Data[], options?: ScriptOptions): Promise<FitAnswer>;
  /** Forecasts past days and judges the forecasts. Several series are one portfolio with `weights`, and else kept apart. */
  backtest(data: Data | Data[], options?: ScriptOptions): Promise<BacktestResult>;
  /** Gives the returns' moments, shape and memory, with their tests. */
  describe(data: Data | Data[], options?: Flags<SeriesOptions & DescribeRequest["options"]>): Promise<Description>;
  /** Judges a table of returns with one's own VaR, and ES if there is one. */
  judge(data: Data, options?: Flags<JudgeFileOptions>): Promise<BacktestResult>;
  /** Works out VaR and ES from amounts and volatilities, or from outcomes and chances. It takes no file. */
  solve(options: Flags<SolveOptions>): Promise<SolveResult>;
}
