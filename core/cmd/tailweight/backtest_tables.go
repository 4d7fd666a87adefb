package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"tailweight/core/engine"
)

func printBacktest(out io.Writer, r *engine.BacktestResult) {
	for _, s := range r.Series {
		printSeries(out, s)
		fmt.Fprintln(out)
	}
	if len(r.Series) == 1 {
		return
	}
	header := "Joint loss"
	for _, s := range r.Series {
		header += "\t" + s.Name
	}
	var rows []string
	for i, m := range r.Summary {
		row := m.Name
		for _, s := range r.Series {
			row += "\t" + number(s.Models[i].JointLoss, 1)
		}
		rows = append(rows, fmt.Sprintf("%s\t%s\t%s\t%d\t%d", row, number(m.JointLoss, 1), number(m.JointRank, 1), m.InR, m.InSQ))
	}
	table(out, header+"\tMean\tMean rank\tIn set (R)\tIn set (SQ)", rows)
}

func printSeries(out io.Writer, s engine.SeriesResult) {
	period := ""
	if len(s.Dates) > 0 {
		period = dated(s.Dates[0], s.Dates[len(s.Dates)-1])
	}
	fmt.Fprintf(out, "%s: %d forecasts%s, each from %d returns\n%s\n\n", s.Name, len(s.Returns), period, s.Window, strings.Join(s.Verdict, "\n"))
	models := slices.Clone(s.Models)
	slices.SortStableFunc(models, func(a, b engine.ModelResult) int {
		return cmp.Compare(*cmp.Or(a.JointRank, &a.QuantileRank), *cmp.Or(b.JointRank, &b.QuantileRank))
	})
	var rows []string
	notes := s.Notes
	for _, m := range models {
		t := m.Tests
		row := fmt.Sprintf("%s\t%s\t%.2f\t%d\t%s", m.Name, number(m.JointLoss, 1), m.QuantileLoss, m.Violations, cmp.Or(t.TrafficLight.Zone, "-"))
		set := []engine.Test{{P: m.MCS.R, Why: m.MCS.Why}, {P: m.MCS.SQ}}
		for _, test := range append(set, t.Kupiec, t.Independence, t.ConditionalCoverage, t.DQ, t.McNeilFrey, t.NoldeZiegel) {
			row += "\t" + number(test.P, 3)
			if test.Why != "" {
				notes = append(notes, test.Why)
			}
		}
		rows = append(rows, fmt.Sprintf("%s\t%s\t%d", row, number(t.AcerbiSzekely.Stat, 2), m.Flagged))
	}
	table(out, "Model\tJoint\tQuantile\tViol.\tLight\tMCS R\tMCS SQ\tKupiec\tIndep.\tCC\tDQ\tMF\tNZ\tZ2\tFlagged", rows)
	fmt.Fprintln(out, "MCS R to NZ are p-values. CC: conditional coverage, MF: McNeil-Frey, NZ: Nolde-Ziegel.")
	printNotes(out, notes)
}
