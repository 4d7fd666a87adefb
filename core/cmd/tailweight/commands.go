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

func fitCommand(flags *flag.FlagSet) action {
	how, options := readFlags(flags), modelFlags(flags)
	beforeFlag(flags, options)
	flags.BoolVar(&options.Paths, "paths", false, "add the first model's fitted values to the JSON")
	optional(flags, &options.Amount, "amount", "the position's size, to add the answers in money")
	flags.Var(&options.Levels, "levels", "add a table at these values of alpha, such as 0.05,0.025,0.01")
	options.StandAlone = flags.Bool("stand-alone", usual.Settings.StandAlone, "also fit each part of a portfolio by itself; --stand-alone=false saves the time")
	return func(ctx context.Context, files []string, progress engine.Progress) (report, error) {
		inputs, err := readPosition(files, *how, options)
		if err != nil {
			return report{}, err
		}
		result, err := engine.FitPortfolio(ctx, inputs, *options, progress)
		return report{result, func(out io.Writer) { printFit(out, result) }}, err
	}
}

// readPosition reads one series, or the parts of a portfolio.
func readPosition(files []string, how series.Options, options *engine.Options) ([]engine.Input, error) {
	if len(files) == 0 {
		return nil, errors.New("name one file, or several with --weights")
	}
	options.OneTable = len(files) == 1
	return readInputs(files, how)
}

func backtestCommand(flags *flag.FlagSet) action {
	how, options, workers := readFlags(flags), modelFlags(flags), workersFlag(flags)
	flags.StringVar(&options.Start, "start", "", "the first day to forecast, or the next with a return")
	optional(flags, &options.Days, "days", "how many days to forecast; without --start, the last ones (all)")
	s := usual.Settings
	optional(flags, &options.Refit, "refit", withDefault("days between fits", s.Refit))
	flags.BoolVar(&options.Expanding, "expanding", false, "keep the window's first day, so that it grows")
	optional(flags, &options.Confidence, "confidence", withDefault("of the model confidence set", s.Confidence))
	optional(flags, &options.Resamples, "resamples", withDefault("of its bootstrap", s.Resamples))
	optional(flags, &options.Block, "block", "the bootstrap's mean block (the square root of the days)")
	return func(ctx context.Context, files []string, progress engine.Progress) (report, error) {
		inputs, err := readInputs(files, *how)
		if err != nil {
			return report{}, err
		}
		options.OneTable = len(files) == 1
		backtest, err := engine.NewBacktest(inputs, *options)
		if err != nil {
			return report{}, err
		}
		result, err := engine.Run(ctx, backtest, *workers, progress)
		return report{result, func(out io.Writer) { printBacktest(out, result) }}, err
	}
}

func simulateCommand(flags *flag.FlagSet) action {
	var o engine.SimulationOptions
	workers := workersFlag(flags)
	levelFlags(flags, &o.Alpha, &o.Cap)
	d := usual.Simulation
	flags.StringVar(&o.Process, "process", "", withDefault("av-garch-t or garch-t", d.Process))
	optional(flags, &o.Reps, "reps", withDefault("how many series", *d.Reps))
	optional(flags, &o.N, "n", withDefault("returns in each", *d.N))
	flags.Var(&o.Grid, "grid", withDefault("grid sizes, with commas between", d.Grid[0]))
	flags.Var(&o.Lowest, "lowest", "lowest levels, with commas between (the larger of alpha/5 and 2.5/n)")
	optional(flags, &o.Seed, "seed", withDefault("of the series", *d.Seed))
	optional(flags, &o.Omega, "omega", withDefault("the volatility's intercept", *d.Omega))
	optional(flags, &o.Gamma, "gamma", withDefault("its weight on the last return", *d.Gamma))
	optional(flags, &o.Delta, "delta", withDefault("its weight on the last volatility", *d.Delta))
	optional(flags, &o.Nu, "nu", withDefault("the errors' degrees of freedom", *d.Nu))
	optional(flags, &o.BurnIn, "burn-in", withDefault("days drawn and dropped before each series", *d.BurnIn))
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
