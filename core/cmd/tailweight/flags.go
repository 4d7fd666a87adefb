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

func levelFlags(flags *flag.FlagSet, alpha, maxPersistence **float64) {
	optional(flags, alpha, "alpha", "the tail's probability, 0.005 to 0.1 (0.025)")
	optional(flags, maxPersistence, "cap", "the highest persistence (0.98)")
}

func modelFlags(flags *flag.FlagSet) *engine.Options {
	var o engine.Options
	levelFlags(flags, &o.Alpha, &o.Cap)
	flags.Var(&o.Models, "models", "names with commas between, paper or all (WQ-Beta-3-AS)")
	optional(flags, &o.Lowest, "lowest", "the grid's lowest level (the larger of alpha/5 and 2.5/window)")
	flags.Var(&o.Window, "window", "returns in a fit: one size, or one per file (up to 2000)")
	return &o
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
