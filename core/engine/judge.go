package engine

import "tailweight/core/engine/internal/submitted"

// Judge gives a backtest's result for forecasts that were made elsewhere. Each
// input is one column, in percent or in money with losses negative, as
// [ReadForecasts] gives them. A series starts with its column "return". Each
// model's "NAME var" follows, then its "NAME es" if it has one, and then any
// "NAME flag", which is not zero on the days whose forecast was a stand-in. For the
// option AddEs, its quantiles at lower levels come last, the lowest first, as "NAME quantile 0.01".
func Judge(columns []Input, options JudgeOptions) (*BacktestResult, error) {
	return submitted.Judge(columns, options)
}

// ReadForecasts finds the returns and the forecasts in a file. The name is that of
// its series, unless the file names them. Every error is a [*series.Error].
func ReadForecasts(name string, data []byte, options JudgeFileOptions) (*ForecastTable, error) {
	table, _, err := ForecastFile{Name: name, Data: data}.Read(options)
	return table, err
}

// JudgeFile reads a table of forecasts and judges them.
func JudgeFile(name string, data []byte, options JudgeFileOptions) (*BacktestResult, error) {
	table, err := ReadForecasts(name, data, options)
	if err != nil {
		return nil, err
	}
	return Judge(table.Inputs, table.Used.JudgeOptions)
}
