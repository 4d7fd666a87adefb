package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"tailweight/core/engine"
	"tailweight/core/internal/lists"
)

// table prints rows whose cells have tabs between them, in columns.
func table(out io.Writer, header string, rows []string) {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(w, "%s\n%s\n", header, strings.Join(rows, "\n"))
	w.Flush()
}

func printFailedChecks(out io.Writer, checks []engine.FailedCheck, withModels bool) {
	for _, check := range checks {
		if withModels && check.Model != "" {
			check.Text = check.Model + ": " + check.Text
		}
		fmt.Fprintf(out, "\n%s%s\n", warningMark, check.Text)
	}
}

const warningMark = "WARNING: "

// printNotes prints each note once, and then the warnings, which may be among them.
func printNotes(out io.Writer, notes []string, warnings ...string) {
	for _, note := range lists.Distinct(notes) {
		if !slices.Contains(warnings, note) {
			fmt.Fprintln(out, "note:", note)
		}
	}
	for _, warning := range lists.Distinct(warnings) {
		fmt.Fprintf(out, "\n%s%s\n", warningMark, warning)
	}
}

func number(x *float64, decimals int) string {
	if x == nil {
		return "-"
	}
	return fmt.Sprintf("%.*f", decimals, *x)
}

func dated(first, last string) string {
	if first == "" {
		return ""
	}
	return ", " + first + " to " + last
}

func printReading(out io.Writer, r engine.ReadResult) {
	fmt.Fprintf(out, "Column %s, read as %s: %d values%s, from %v to %v\n",
		r.Column, r.Kind, r.N, dated(r.FirstDate, r.LastDate), r.FirstValue, r.LastValue)
	if len(r.Columns) > 1 {
		fmt.Fprintln(out, "Columns (--column):", strings.Join(r.Columns, ", "))
	}
	if len(r.Tickers) > 1 {
		fmt.Fprintln(out, "Series (--ticker):", strings.Join(r.Tickers, ", "))
	}
	printNotes(out, r.Notes, r.Warnings...)
}

func printColumns(out io.Writer, columns []engine.ColumnInfo) {
	for _, c := range columns {
		fmt.Fprintf(out, "%s: column %s, read as %s.\n", c.Name, c.Column, c.Kind.Phrase())
	}
}

func printModels(out io.Writer, models []engine.ModelInfo) {
	var rows []string
	for _, m := range models {
		rows = append(rows, fmt.Sprintf("%s\t%s\t%d\t%s", m.Name, m.Family, m.LeastWindow, m.Label))
	}
	table(out, "Model\tFamily\tShortest window\tIdea", rows)
	fmt.Fprintln(out, "WQ and SA models take any grid size from 2 to 50. Shortest windows are for the 2.5% level.\n"+
		"You can also name WQ-Range, FHS-Parts, Monte-Carlo and Skew-t, or pair a volatility\n"+
		"("+strings.Join(catalog.Builder.Volatilities, ", ")+") "+
		"with a distribution or a tail, as in EWMA-t or EVT-GARCH.\n"+
		"WQ-Steady, WQ-Range and the TGARCH models are our extension, not Storti and Wang's.")
}

func printSimulation(out io.Writer, r *engine.SimulationResult) {
	fmt.Fprintf(out, "%s, %d series of %d returns: mean true VaR %.4f, ES %.4f\n\n",
		r.Options.Process, r.Reps, *r.Options.N, r.TrueVaR, r.TrueES)
	var rows []string
	for _, row := range r.Rows {
		rows = append(rows, fmt.Sprintf("%s\t%g\t%+.4f\t%s\t%.4f\t%.4f\t%d",
			row.Estimator, row.Lowest, row.Bias, number(row.BiasError, 4), row.MAE, row.RMSE, row.Flagged))
	}
	table(out, "Estimator\tLowest\tBias\tMC error\tMAE\tRMSE\tFlagged", rows)
}
