package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"

	"tailweight/core/engine"
	"tailweight/core/series"
)

func judgeCommand(flags *flag.FlagSet) action {
	var o engine.JudgeFileOptions
	how := readFlags(flags)
	flags.Lookup("column").Usage = "the column of returns, by name or as #5; with a second file, the column of that"
	flags.Var(&o.VaR, "var", "the columns of VaR, with commas between (those named so)")
	flags.Var(&o.ES, "es", "the column of ES for each, or none (those named so)")
	flags.Var(&o.Against, "against", "the column of returns for each (the one named after the same asset, or in the same unit)")
	flags.StringVar(&o.Sign, "sign", "", "how VaR and ES write a loss: negative or positive (as most of each column does)")
	optional(flags, &o.Alpha, "alpha", "the tail's probability (the one that the file names, or 0.025)")
	optionFlags(flags, &o.JudgeOptions)
	return func(_ context.Context, files []string, _ engine.Progress) (report, error) {
		o.Options = how.Options
		table, err := how.readForecasts(files, o)
		if err != nil {
			return report{}, err
		}
		how.warnings = append(how.warnings, table.Warnings...)
		result, err := engine.Judge(table.Inputs, table.Used.JudgeOptions)
		return report{result, func(out io.Writer) {
			printBacktest(out, result)
			if table.CanAddEs && !o.AddEs {
				fmt.Fprintln(out, "The table has quantiles at several levels. Add --add-es to make ES from them.")
			}
		}}, how.explain(err)
	}
}

// readForecasts reads a table of forecasts, with the returns of a second file if there is one.
func (r *reader) readForecasts(files []string, o engine.JudgeFileOptions) (*engine.ForecastTable, error) {
	if len(files) != 1 && len(files) != 2 {
		return nil, fmt.Errorf("name one table of forecasts, and after it any file with their returns, not %d files", len(files))
	}
	file := engine.ForecastFile{Name: baseName(files[0])}
	if len(files) == 2 {
		reading, err := r.readOnly(files[1:], series.Options{Column: o.Column, Kind: o.Kind, Ticker: o.Ticker, DateOrder: o.DateOrder,
			Repair: o.Repair})
		if err != nil {
			return nil, err
		}
		returns := engine.NewInput(baseName(files[1]), reading)
		file.Returns, o.Column, o.Kind, o.Ticker = &returns, "", "", ""
	}
	return readWith(files[0], func(data []byte) (*engine.ForecastTable, error) {
		file.Data = data
		table, _, err := file.Read(o)
		return table, err
	})
}

// withForecasts adds a table of forecasts to a backtest's inputs, and gives the options its level.
// A table without returns takes those of the one series.
func (r *reader) withForecasts(inputs []engine.Input, path string, options *engine.Options) ([]engine.Input, error) {
	o := engine.JudgeFileOptions{JudgeOptions: engine.JudgeOptions{Alpha: options.Alpha, AddEs: options.AddEs}}
	table, err := readWith(path, func(data []byte) (*engine.ForecastTable, error) {
		file := engine.ForecastFile{Name: baseName(path), Data: data}
		table, _, err := file.Read(o)
		question, isQuestion := errors.AsType[*series.Error](err)
		if isQuestion && question.Option == "column" && len(inputs) == 1 && options.Weights == nil {
			file.Returns = &engine.Input{Name: inputs[0].Name, Series: inputs[0].Series}
			table, _, err = file.Read(o)
		}
		if err != nil { // the reader's flags are those of the prices, so none of them can answer it
			return nil, errors.New(err.Error() + " To see how the table is read, give it to tailweight judge.")
		}
		return table, nil
	})
	if err != nil {
		return nil, err
	}
	r.warnings = append(r.warnings, table.Warnings...)
	options.Alpha, options.ForecastColumns = table.Used.Alpha, len(table.Inputs)
	return append(inputs, table.Inputs...), nil
}
