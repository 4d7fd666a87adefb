package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"tailweight/core/engine"
)

func judgeCommand(flags *flag.FlagSet) action {
	var o engine.JudgeFileOptions
	how := readFlags(flags)
	flags.Lookup("column").Usage = "the column of returns, by name or as #5"
	flags.Var(&o.VaR, "var", "the columns of VaR, with commas between (those named so)")
	flags.Var(&o.ES, "es", "the column of ES for each, or none (those named so)")
	flags.StringVar(&o.Sign, "sign", "", "how VaR and ES write a loss: negative or positive (as most of each column does)")
	optional(flags, &o.Alpha, "alpha", "the tail's probability (the one that the file names, or 0.025)")
	optional(flags, &o.Confidence, "confidence", "of the model confidence set (0.75)")
	optional(flags, &o.Resamples, "resamples", "of its bootstrap (5000)")
	optional(flags, &o.Block, "block", "the bootstrap's mean block (the square root of the days)")
	optional(flags, &o.Seed, "seed", "of the bootstraps (1)")
	return func(_ context.Context, files []string, _ engine.Progress) (report, error) {
		if len(files) != 1 {
			return report{}, fmt.Errorf("name one table of returns and forecasts, not %d", len(files))
		}
		o.Options = *how
		name := strings.TrimSuffix(filepath.Base(files[0]), filepath.Ext(files[0]))
		result, err := readWith(files[0], func(data []byte) (*engine.BacktestResult, error) { return engine.JudgeFile(name, data, o) })
		return report{result, func(out io.Writer) { printBacktest(out, result) }}, err
	}
}
