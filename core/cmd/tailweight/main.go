// Command tailweight forecasts and backtests Value-at-Risk and Expected Shortfall.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"

	"tailweight/core/engine"
)

const usage = `tailweight forecasts and backtests Value-at-Risk and Expected Shortfall.

  tailweight read     FILE      show how a file is read
  tailweight describe FILE...   look at the returns: moments, worst days and tests
  tailweight fit      FILE...   forecast what follows the last day
  tailweight backtest FILE...   forecast many past days, and judge the models
  tailweight judge    FILE...   judge your own forecasts, against the returns beside them or in a second file
  tailweight simulate           test the estimators on simulated returns, whose true ES is known
  tailweight solve              work out an exercise from its numbers, with no file
  tailweight models             list the models

With --weights, several files or columns are one portfolio. With --holdings, a file lists the assets and their sizes.
Add --json for scripts, or --help for a command's flags. --version names the release.
`

// report is a command's result, with the way to show it to people.
type report struct {
	value any
	print func(io.Writer)
}

// action runs a command whose flags have been read.
type action func(ctx context.Context, files []string, progress engine.Progress) (report, error)

// commands declare their flags and return their action.
var commands = map[string]func(*flag.FlagSet) action{
	"read": readCommand, "describe": describeCommand, "fit": fitCommand, "backtest": backtestCommand,
	"judge": judgeCommand, "simulate": simulateCommand, "solve": solveCommand, "models": modelsCommand,
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	progress, clearProgress := terminalProgress(os.Stderr)
	err := run(ctx, os.Args[1:], os.Stdout, progress)
	if err != nil {
		clearProgress()
		fmt.Fprintln(os.Stderr, "tailweight:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer, progress engine.Progress) error {
	if len(args) == 0 {
		return errors.New("name a command: read, describe, fit, backtest, judge, simulate, solve or models (--help says more)")
	}
	name := args[0]
	if name == "help" || name == "--help" || name == "-h" {
		_, err := io.WriteString(out, usage)
		return err
	}
	if name == "version" || name == "--version" {
		_, err := fmt.Fprintln(out, "tailweight", engine.Release)
		return err
	}
	declare, known := commands[name]
	if !known {
		return fmt.Errorf("there is no command %q; use read, describe, fit, backtest, judge, simulate, solve or models", name)
	}
	flags := flag.NewFlagSet(name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	asJSON := flags.Bool("json", false, "write JSON in place of tables")
	act := declare(flags)
	files, err := parseMixed(flags, args[1:])
	if errors.Is(err, flag.ErrHelp) {
		printFlags(out, flags)
		return nil
	}
	if err != nil {
		return fmt.Errorf("%w; see tailweight %s --help", err, name)
	}
	result, err := act(ctx, files, progress)
	if err != nil {
		return err
	}
	if *asJSON {
		return json.NewEncoder(out).Encode(result.value)
	}
	result.print(out)
	return nil
}
