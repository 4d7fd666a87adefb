package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strconv"
	"strings"

	"tailweight/core/engine"
)

// parseMixed reads flags that come before, between or after the files.
func parseMixed(flags *flag.FlagSet, args []string) (files []string, err error) {
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		if flags.NArg() == 0 {
			return files, nil
		}
		files, args = append(files, flags.Arg(0)), flags.Args()[1:]
	}
}

func printFlags(out io.Writer, flags *flag.FlagSet) {
	fmt.Fprintf(out, "Flags of tailweight %s:\n", flags.Name())
	flags.VisitAll(func(f *flag.Flag) { fmt.Fprintf(out, "  --%-12s %s\n", f.Name, f.Usage) })
}

// optional declares a flag that leaves its target nil unless it is given.
func optional[T any](flags *flag.FlagSet, target **T, name, usage string) {
	flags.Func(name, usage, func(text string) error {
		if strings.Contains(text, ",") {
			return errors.New("give one number, with a point for decimals")
		}
		var values engine.List[T]
		if err := values.Set(text); err != nil {
			return err
		}
		*target = &values[0]
		return nil
	})
}

// usual holds the defaults that the help names. Empty options are always valid.
var usual, _ = engine.Catalog(engine.Options{})

func withDefault(usage string, value any) string { return fmt.Sprintf("%s (%v)", usage, value) }

func levelFlags(flags *flag.FlagSet, alpha, maxPersistence **float64) {
	optional(flags, alpha, "alpha", withDefault("the tail's probability: 0.01 for 99% VaR", usual.Settings.Alpha))
	optional(flags, maxPersistence, "cap", withDefault("the highest persistence", usual.Settings.Cap))
}

func beforeFlag(flags *flag.FlagSet, o *engine.Options) {
	flags.StringVar(&o.Before, "before", "", "use the returns dated before this day")
}

// positionFlags declares what sets the returns and their window.
func positionFlags(flags *flag.FlagSet) *engine.Options {
	var o engine.Options
	flags.Var(&o.Weights, "weights", "make the files, or the columns of --column A,B, a portfolio: shares with commas between, negative if short")
	flags.StringVar(&o.Returns, "returns", "", "log or simple (log, but simple with weights)")
	flags.StringVar(&o.Mean, "mean", "", withDefault("zero or sample", usual.Settings.Mean))
	flags.Var(&o.Window, "window", fmt.Sprintf("how many returns to use: one size, or one per series (up to %d)", usual.Window))
	optional(flags, &o.Lambda, "lambda", withDefault("EWMA's decay", usual.Settings.Lambda))
	return &o
}

func modelFlags(flags *flag.FlagSet) *engine.Options {
	o, s := positionFlags(flags), usual.Settings
	levelFlags(flags, &o.Alpha, &o.Cap)
	flags.Var(&o.Models, "models", withDefault("names with commas between, auto, paper, textbook or all", s.Models[0]))
	optional(flags, &o.Lowest, "lowest", "the grid's lowest level (alpha/5, and for CAViaR at least 2.5/window)")
	optional(flags, &o.AgeLambda, "age-lambda", withDefault("Historical-Age's decay", s.AgeLambda))
	flags.StringVar(&o.Quantile, "quantile", "", withDefault("of the Historical models: order, or interpolated as in Excel", s.Quantile))
	optional(flags, &o.Horizon, "horizon", withDefault(fmt.Sprintf("steps ahead, up to %v", usual.Limits.Horizon.Max), s.Horizon))
	optional(flags, &o.Draws, "draws", fmt.Sprintf("paths simulated for a horizon (%d, and %d in a backtest)", s.Draws, usual.BacktestDraws))
	optional(flags, &o.Seed, "seed", withDefault("of the simulations and bootstraps", s.Seed))
	return o
}

func workersFlag(flags *flag.FlagSet) *int {
	var workers int
	flags.Func("workers", "blocks run at once (one per CPU)", func(text string) (err error) {
		if workers, err = strconv.Atoi(text); err != nil || workers < 1 {
			return errors.New("give a whole number, 1 or more")
		}
		return nil
	})
	return &workers
}
