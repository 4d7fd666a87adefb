package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"strings"

	"tailweight/core/engine"
	"tailweight/core/internal/solve"
)

func solveCommand(flags *flag.FlagSet) action {
	var options engine.SolveOptions
	optionFlags(flags, &options)
	return func(_ context.Context, files []string, _ engine.Progress) (report, error) {
		if len(files) > 0 {
			return report{}, fmt.Errorf("solve reads no file, but got %q; separate several values with commas alone", files[0])
		}
		result, err := engine.Solve(options)
		return report{result, func(out io.Writer) { printSolution(out, result) }}, err
	}
}

func printSolution(out io.Writer, r *engine.SolveResult) {
	fmt.Fprintf(out, "At %s%% confidence, VaR is %s and ES is %s. A loss is negative.\n",
		solve.Figure(100-100**r.Options.Alpha), solve.Figure(r.VaR), solve.Figure(r.ES))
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
			line += "VaR fails to reward diversification"
		}
		rows = append(rows, line)
	}
	if len(rows) > 1 {
		table(out, header, rows)
	}
	for i, step := range r.Steps {
		fmt.Fprintf(out, "\n%d. %s. %s\n   %s\n", i+1, step.Title, step.Rule, strings.Join(step.Lines, "\n   "))
	}
}

// figures writes a numbered row of a table.
func figures(number int, values ...*float64) string {
	row := fmt.Sprint(number)
	for _, value := range values {
		if value == nil {
			row += "\t-"
		} else {
			row += "\t" + solve.Figure(*value)
		}
	}
	return row
}
