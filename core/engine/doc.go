// Package engine takes a request and gives a result. The command, the page and
// window.tailweight are thin fronts to it, with the same options and the same
// JSON. Returns, VaR and ES are in percent, and a loss is negative. The same
// request always gives the same result.
//
// Read a file with [series.Read], make an [Input] of it with [NewInput], and then call one of these:
//
//   - [Fit] and [FitPortfolio] forecast VaR and ES.
//   - [NewBacktest] and [NewSimulation] plan a long study, which [Run] then does.
//   - [DescribeReturns] gives the statistics of the returns.
//   - [JudgeFile] judges forecasts that were made elsewhere.
//   - [Solve] answers a problem that has no file.
//   - [Catalog] lists the models and the options.
//
// Each job is done by a package under internal. Most types here are aliases of theirs, and their comments list the fields.
package engine
