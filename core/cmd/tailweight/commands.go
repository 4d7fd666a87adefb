package main

import (
	"context"
	"flag"
	"fmt"
	"io"

	"tailweight/core/engine"
)

func fitCommand(flags *flag.FlagSet) action {
	how, options := readFlags(flags), modelFlags(flags)
	flags.StringVar(&options.Before, "before", "", "fit on the returns dated before this day")
	flags.BoolVar(&options.Paths, "paths", false, "add the first model's fitted values to the JSON")
	return func(ctx context.Context, files []string, progress engine.Progress) (report, error) {
		reading, err := readOnly(files, *how)
		if err != nil {
			return report{}, err
		}
		result, err := engine.Fit(ctx, engine.NewInput(files[0], reading), *options, progress)
		return report{result, func(out io.Writer) { printFit(out, result) }}, err
	}
}

func backtestCommand(flags *flag.FlagSet) action {
	how, options, workers := readFlags(flags), modelFlags(flags), workersFlag(flags)
	flags.StringVar(&options.Start, "start", "", "the first day to forecast, or the next with a return")
	optional(flags, &options.Days, "days", "how many days to forecast; without --start, the last ones (all)")
	optional(flags, &options.Refit, "refit", "days between fits (1)")
	optional(flags, &options.Confidence, "confidence", "of the model confidence set (0.75)")
	optional(flags, &options.Resamples, "resamples", "of its bootstrap (5000)")
	optional(flags, &options.Block, "block", "the bootstrap's mean block (the square root of the days)")
	optional(flags, &options.Seed, "seed", "of the bootstraps (1)")
	return func(ctx context.Context, files []string, progress engine.Progress) (report, error) {
		inputs, err := readInputs(files, *how)
		if err != nil {
			return report{}, err
		}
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
	flags.StringVar(&o.Process, "process", "", "av-garch-t or garch-t (av-garch-t)")
	optional(flags, &o.Reps, "reps", "how many series (1000)")
	optional(flags, &o.N, "n", "returns in each (1900)")
	flags.Var(&o.Grid, "grid", "grid sizes, with commas between (3)")
	flags.Var(&o.Lowest, "lowest", "lowest levels, with commas between (the larger of alpha/5 and 2.5/n)")
	optional(flags, &o.Seed, "seed", "of the series (1)")
	optional(flags, &o.Omega, "omega", "the volatility's intercept (0.05)")
	optional(flags, &o.Gamma, "gamma", "its weight on the last return (0.1)")
	optional(flags, &o.Delta, "delta", "its weight on the last volatility (0.85)")
	optional(flags, &o.Nu, "nu", "the errors' degrees of freedom (10)")
	optional(flags, &o.BurnIn, "burn-in", "days drawn and dropped before each series (1000)")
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
