// The npm package's entry.
import { tailweight } from "../engine/scripting";

export const { release, fit, backtest, describe, judge, solve } = tailweight;
