package main

import (
	"fmt"
	"io"
	"strings"

	"tailweight/core/engine"
	"tailweight/core/internal/working"
)

func printWorkings(out io.Writer, models []engine.ModelFit) {
	for _, m := range models {
		if m.WhyNoWorking != "" {
			fmt.Fprintf(out, "\n%s: %s\n", m.Name, m.WhyNoWorking)
		}
		if m.Working != nil {
			fmt.Fprintf(out, "\nThe working of %s\n", m.Name)
			printSteps(out, m.Working)
		}
	}
}

func printSteps(out io.Writer, steps []working.WorkedStep) {
	const indent = "   "
	for i, step := range steps {
		fmt.Fprintf(out, "\n%d. %s. %s\n", i+1, step.Title, step.Rule)
		if step.Given != nil {
			fmt.Fprintln(out, indent+strings.Join(step.Given, "; "))
		}
		if step.Table != nil {
			var rows []string
			for _, row := range step.Table.Rows {
				rows = append(rows, indent+strings.Join(row, "\t"))
			}
			if step.Table.Marked > 0 {
				rows[step.Table.Marked-1] += "  ←"
			}
			table(out, indent+strings.Join(step.Table.Columns, "\t"), rows)
		}
		for _, line := range step.Lines {
			fmt.Fprintln(out, indent+line)
		}
	}
}
