package engine

import (
	"cmp"
	"slices"

	"tailweight/core/internal/judge/forecastfile"
	"tailweight/core/series"
)

// ForecastColumns say which columns of a table hold forecasts. What is empty is guessed.
type ForecastColumns struct {
	VaR  List[string] `json:"var,omitempty"`
	ES   List[string] `json:"es,omitempty"`   // one for each of VaR, or "none"
	Sign string       `json:"sign,omitempty"` // how a loss is written: negative or positive
}

// JudgeFileOptions choose how a table of forecasts is read and judged. Column and
// Kind are those of the returns.
type JudgeFileOptions struct {
	series.Options
	ForecastColumns
	JudgeOptions
}

// ForecastTable is a table of forecasts as it was read.
type ForecastTable struct {
	Inputs []Input `json:"-"` // for [Judge]
	// Used holds every choice, guessed or given, with the level if the file names it.
	Used    JudgeFileOptions `json:"used"`
	Columns []string         `json:"columns"` // on offer
	Sheets  []string         `json:"sheets,omitempty"`
}

// ReadForecasts finds the returns and the forecasts in a file. The name is that of
// its series, unless the file names them. Every error is a [*series.Error].
func ReadForecasts(name string, data []byte, options JudgeFileOptions) (*ForecastTable, error) {
	file, err := forecastfile.Read(data, forecastfile.Choices{Options: options.Options, VaR: options.VaR, ES: options.ES, Sign: options.Sign, Alpha: or(options.Alpha, 0)})
	if err != nil {
		return nil, err
	}
	used := file.Used
	table := &ForecastTable{Columns: file.Columns, Sheets: file.Sheets, Used: JudgeFileOptions{used.Options, ForecastColumns{used.VaR, used.ES, used.Sign}, options.JudgeOptions}}
	if options.Alpha == nil && used.Alpha != 0 {
		table.Used.Alpha = &used.Alpha
	}
	kind := series.Percent
	if file.Money {
		kind = series.Money
	}
	for _, s := range file.Series {
		add := func(column string, times []int64, values []float64, notes []string) {
			if values != nil {
				table.Inputs = append(table.Inputs, Input{Name: cmp.Or(s.Name, name), Series: series.Series{Column: column, Kind: kind, Times: times, Values: values}, Notes: notes})
			}
		}
		add(returnColumn, s.Times, s.Returns, slices.Concat(file.Notes, s.Notes))
		for _, m := range s.Models {
			add(m.Name+varColumn, nil, m.VaR, nil)
			add(m.Name+esColumn, nil, m.ES, nil)
			add(m.Name+flagColumn, nil, m.Flagged, nil)
		}
	}
	return table, nil
}

// JudgeFile reads a table of forecasts and judges them.
func JudgeFile(name string, data []byte, options JudgeFileOptions) (*BacktestResult, error) {
	table, err := ReadForecasts(name, data, options)
	if err != nil {
		return nil, err
	}
	return Judge(table.Inputs, table.Used.JudgeOptions)
}
