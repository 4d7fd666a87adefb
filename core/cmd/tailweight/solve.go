package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"strconv"
	"strings"

	"tailweight/core/engine"
	"tailweight/core/internal/working"
)

func solveCommand(flags *flag.FlagSet) action {
	var options engine.SolveOptions
	optionFlags(flags, &options)
	for name, rewrite := range map[string]func(string) (string, error){
		"alpha": asShare, "chances": asShare, "correlations": asShare, "sd": asPercent, "means": asPercent,
		"amounts": asMoney, "outcomes": asMoney,
	} {
		f := flags.Lookup(name)
		f.Value = rewritten{f.Value, rewrite}
	}
	return func(_ context.Context, files []string, _ engine.Progress) (report, error) {
		if len(files) > 0 {
			return report{}, fmt.Errorf("solve reads no file, but got %q; separate several values with commas alone", files[0])
		}
		result, err := engine.Solve(options)
		return report{result, func(out io.Writer) { printSolution(out, result) }}, err
	}
}

// rewritten is a flag whose numbers may be written as an exercise has them.
type rewritten struct {
	flag.Value
	rewrite func(item string) (string, error)
}

func (r rewritten) Set(text string) (err error) {
	items := strings.Split(text, ",")
	for i, item := range items {
		if items[i], err = r.rewrite(strings.TrimSpace(item)); err != nil {
			return err
		}
	}
	return r.Value.Set(strings.Join(items, ","))
}

// asShare writes 4% and 1/3 as decimals.
func asShare(item string) (string, error) {
	above, below, isFraction := strings.Cut(item, "/")
	if !isFraction {
		above, isFraction = strings.CutSuffix(item, "%")
		below = "100"
	}
	if !isFraction {
		return item, nil
	}
	numerator, errAbove := strconv.ParseFloat(above, 64)
	denominator, errBelow := strconv.ParseFloat(below, 64)
	if errAbove != nil || errBelow != nil || denominator == 0 {
		return "", fmt.Errorf("%q is not a number; write it like 0.04, 4%% or 1/25", item)
	}
	return strconv.FormatFloat(numerator/denominator, 'g', 15, 64), nil
}

func asPercent(item string) (string, error) { return strings.TrimSuffix(item, "%"), nil }

// asMoney refuses what can only be a group of thousands.
func asMoney(item string) (string, error) {
	if len(item) >= 3 && item[0] == '0' && item[1] != '.' {
		return "", errors.New("commas separate the values, so write a million as 1000000 or 1e6")
	}
	return item, nil
}

func printSolution(out io.Writer, r *engine.SolveResult) {
	fmt.Fprintf(out, "At %s%% confidence, VaR is %s and ES is %s. A loss is negative.\n",
		working.Figure(100-100**r.Options.Alpha), working.Figure(r.VaR), working.Figure(r.ES))
	if r.Meaning != "" {
		fmt.Fprintln(out, r.Meaning)
	}
	printNotes(out, r.Notes)
	var rows []string
	header := "\nAsset\tStand-alone VaR\tMarginal VaR\tComponent VaR\tStand-alone ES\tComponent ES"
	for i, part := range r.Parts {
		rows = append(rows, figures(i+1, &part.StandAloneVaR, part.MarginalVaR, part.ComponentVaR, &part.StandAloneES, part.ComponentES))
	}
	for _, row := range r.ByCopies {
		header = "\nCopies\tVaR\tSum of VaRs\tES\tSum of ESs"
		line := figures(row.Copies, &row.VaR, &row.Undiversified.VaR, &row.ES, &row.Undiversified.ES) + "\t"
		if row.FailsToDiversify {
			line += "VaR is not subadditive"
		}
		rows = append(rows, line)
	}
	if len(rows) > 1 {
		table(out, header, rows)
	}
	printSteps(out, r.Steps)
}

// figures writes a numbered row of a table.
func figures(number int, values ...*float64) string {
	row := fmt.Sprint(number)
	for _, value := range values {
		if value == nil {
			row += "\t-"
		} else {
			row += "\t" + working.Figure(*value)
		}
	}
	return row
}
