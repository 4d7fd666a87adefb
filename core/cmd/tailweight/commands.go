package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"

	"tailweight/core/engine"
)

func fitCommand(flags *flag.FlagSet) action {
	how, list, options := readFlags(flags), holdingsFlags(flags), new(engine.Options)
	optionFlags(flags, options)
	workbook := workbookFlag(flags, "also write an Excel workbook, with formulas from the data to the answer")
	return func(ctx context.Context, files []string, progress engine.Progress) (report, error) {
		if err := workbook.check(append(files, list.path)); err != nil {
			return report{}, err
		}
		inputs, err := readPosition(files, how, list, options)
		if err != nil {
			return report{}, err
		}
		result, err := engine.FitPortfolio(ctx, inputs, *options, progress)
		if err == nil {
			err = workbook.write(func() ([]byte, error) { return engine.FitWorkbook(result, inputs, *options) })
		}
		return report{result, func(out io.Writer) {
			printFit(out, result)
		}}, how.explain(err)
	}
}

// readPosition reads one series, or the parts of a portfolio.
func readPosition(files []string, how *reader, list *holdingsFile, options *engine.Options) ([]engine.Input, error) {
	if len(files) == 0 {
		return nil, errors.New("name one file, or several with --weights")
	}
	return list.inputs(files, how, options)
}

func backtestCommand(flags *flag.FlagSet) action {
	how, list, options, workers := readFlags(flags), holdingsFlags(flags), new(engine.Options), workersFlag(flags)
	optionFlags(flags, options)
	forecasts := flags.String("forecasts", "", "a table of your own forecasts, to judge beside the models on its days and at its level")
	workbook := workbookFlag(flags, "also write an Excel workbook of the daily forecasts, with Kupiec's test as formulas")
	return func(ctx context.Context, files []string, progress engine.Progress) (report, error) {
		if err := workbook.check(append(files, list.path, *forecasts)); err != nil {
			return report{}, err
		}
		inputs, err := list.inputs(files, how, options)
		if err == nil && *forecasts != "" {
			inputs, err = how.withForecasts(inputs, *forecasts, options)
		}
		if err != nil {
			return report{}, err
		}
		backtest, err := engine.NewBacktest(inputs, *options)
		if err != nil {
			return report{}, err
		}
		result, err := engine.Run(ctx, backtest, *workers, progress)
		if err == nil {
			err = workbook.write(func() ([]byte, error) { return engine.BacktestWorkbook(result) })
		}
		return report{result, func(out io.Writer) { printBacktest(out, result) }}, how.explain(err)
	}
}

func simulateCommand(flags *flag.FlagSet) action {
	var o engine.SimulationOptions
	workers := workersFlag(flags)
	optionFlags(flags, &o)
	return func(ctx context.Context, files []string, progress engine.Progress) (report, error) {
		if len(files) > 0 {
			return report{}, fmt.Errorf("simulate reads no file, but got %q; separate several values with commas alone", files[0])
		}
		simulation, err := engine.NewSimulation(o)
		if err != nil {
			return report{}, err
		}
		result, err := engine.Run(ctx, simulation, *workers, progress)
		return report{result, func(out io.Writer) { printSimulation(out, result) }}, err
	}
}

func modelsCommand(*flag.FlagSet) action {
	return func(context.Context, []string, engine.Progress) (report, error) {
		models := engine.Models()
		return report{models, func(out io.Writer) { printModels(out, models) }}, nil
	}
}
