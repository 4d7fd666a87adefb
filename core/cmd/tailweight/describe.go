package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"strings"

	"tailweight/core/engine"
	"tailweight/core/internal/diagnostics"
)

func describeCommand(flags *flag.FlagSet) action {
	how, list, options := readFlags(flags), holdingsFlags(flags), new(engine.Options)
	optionFlags(flags, options)
	residuals := flags.String("residuals", "", "describe this volatility model's standardised residuals, such as GARCH-t's")
	return func(ctx context.Context, files []string, _ engine.Progress) (report, error) {
		inputs, err := readPosition(files, how, list, options)
		if err != nil {
			return report{}, err
		}
		result, err := engine.DescribeReturns(ctx, inputs, engine.DescribeOptions{Options: *options, Residuals: *residuals})
		return report{result, func(out io.Writer) {
			printDiagnosis(out, result)
		}}, how.explain(err)
	}
}

func printDiagnosis(out io.Writer, d *engine.Description) {
	subject, heading, notes := "returns in "+d.Unit, "Return", d.Notes
	if d.Residuals != nil {
		subject, heading, notes = "standardised residuals of "+d.Residuals.Model, "Residual", append(notes, d.Residuals.Warnings...)
	}
	fmt.Fprintf(out, "%d %s%s\n", d.N, subject, dated(d.Window.First, d.Window.Last))
	printColumns(out, d.Columns)
	fmt.Fprintln(out, d.ConventionsText)
	printNotes(out, notes, d.Warnings...)
	printFailedChecks(out, d.FailedChecks, false)

	fmt.Fprintln(out)
	table(out, "Mean\tSD\tSkewness\tKurtosis\tLowest\tHighest",
		[]string{fmt.Sprintf("%.4f\t%.4f\t%.4f\t%.4f\t%.4f\t%.4f", d.Mean, d.SD, d.Skewness, d.Kurtosis, d.Min, d.Max)})
	printSentences(out, d.Meanings.Moments, d.Meanings.Histogram, d.Meanings.Quantile, d.Meanings.Values)

	var rows []string
	for _, day := range d.Worst {
		when := day.Date
		if when == "" {
			when = fmt.Sprint("number ", day.Number)
		}
		rows = append(rows, fmt.Sprintf("%s\t%.4f\t%.2f", when, day.Value, day.SDs))
	}
	table(out, "Worst\t"+heading+"\tIn SDs", rows)
	printSentences(out, d.Meanings.Worst)

	printAutocorrelations(out, d)
	rows = nil
	var sentences []string
	for _, test := range []struct {
		name string
		diagnostics.Diagnostic
		meaning string
	}{
		{"Jarque-Bera", d.JarqueBera, d.Meanings.JarqueBera},
		{"Ljung-Box", d.LjungBox, d.Meanings.LjungBox},
		{"Ljung-Box of squares", d.LjungBoxSquares, d.Meanings.LjungBoxSquares},
		{"ARCH-LM", d.ArchLM, d.Meanings.ArchLM},
	} {
		rows = append(rows, test.name+"\t"+number(test.Stat, 3)+"\t"+number(test.P, 4))
		sentences = append(sentences, test.name+": "+test.meaning)
	}
	table(out, fmt.Sprintf("Test (%d lags)\tStatistic\tp", d.Lags), rows)
	printSentences(out, sentences...)
}

func printAutocorrelations(out io.Writer, d *engine.Description) {
	a := d.Autocorrelations
	lags, header := min(d.Lags, len(a.Values)), fmt.Sprintf("Autocorrelation (band ±%.3f)", a.Band)
	rows := []string{"Values", "Squares"}
	for lag := range lags {
		header += fmt.Sprint("\t", lag+1)
		for i, correlations := range [][]float64{a.Values, a.Squares} {
			if lag < len(correlations) {
				rows[i] += fmt.Sprintf("\t%.3f", correlations[lag])
			}
		}
	}
	table(out, header, rows)
	printSentences(out, "Values: "+d.Meanings.Autocorrelations, "Squares: "+d.Meanings.Squares)
}

func printSentences(out io.Writer, sentences ...string) {
	fmt.Fprintf(out, "%s\n\n", strings.Join(sentences, "\n"))
}
