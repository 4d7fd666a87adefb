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
		printSeries(out, s, r.BacktestSettings)
		fmt.Fprintln(out)
	}
	if len(r.Series) > 1 && len(r.Summary) > 0 {
		printSummary(out, r)
	}
}

func printSummary(out io.Writer, r *engine.BacktestResult) {
	header, byQuantile := "Joint loss", slices.ContainsFunc(r.Summary, func(m engine.ModelSummary) bool { return m.JointRank == nil })
	if byQuantile {
		header = "Quantile loss"
	}
	for _, s := range r.Series {
		header += "\t" + s.Name
	}
	var rows []string
	for _, m := range r.Summary {
		row, mean, rank := m.Name, m.JointLoss, m.JointRank
		if byQuantile {
			mean, rank = &m.QuantileLoss, &m.QuantileRank
		}
		for _, s := range r.Series {
			if one := s.Model(m.Name); byQuantile {
				row += "\t" + number(&one.QuantileLoss, 1)
			} else {
				row += "\t" + number(one.JointLoss, 1)
			}
		}
		rows = append(rows, fmt.Sprintf("%s\t%s\t%s\t%d\t%d\t%d", row, number(mean, 1), number(rank, 1), m.InR, m.InSQ, m.Failed))
	}
	table(out, header+"\tMean\tMean rank\tIn set (R)\tIn set (SQ)\tFailed", rows)
}

func printSeries(out io.Writer, s engine.SeriesResult, settings engine.BacktestSettings) {
	fmt.Fprintf(out, "%s\n%s\n\n", design(s.Period, settings), strings.Join(s.Verdict, "\n"))
	models := slices.Clone(s.Models)
	slices.SortStableFunc(models, func(a, b engine.ModelResult) int { return cmp.Compare(a.Rank(), b.Rank()) })
	var outcomes, tests []string
	notes := s.Notes
	for _, m := range models {
		t := m.Tests
		outcome := strings.TrimSuffix(string(m.Finding.Outcome)+": "+m.Finding.Label, ": ")
		outcomes = append(outcomes, fmt.Sprintf("%s\t%d\t%.2f\t%s\t%s\t%.2f\t%d\t%s",
			m.Name, m.Violations, 100*m.ViolationRate, cmp.Or(t.TrafficLight.Zone, "-"), number(m.JointLoss, 1), m.QuantileLoss, m.Flagged, outcome))
		row := m.Name
		for _, test := range []engine.Test{t.Kupiec, t.Independence, t.ConditionalCoverage, t.Gaps, t.DQ, t.McNeilFrey, t.NoldeZiegel, {P: m.MCS.R, Why: m.MCS.Why}, {P: m.MCS.SQ}} {
			row += "\t" + number(test.P, 3)
			if test.Why != "" {
				notes = append(notes, test.Why)
			}
		}
		tests = append(tests, row+"\t"+number(t.AcerbiSzekely.Stat, 2))
	}
	table(out, "Model\tViolations\tRate, %\tLight\tJoint loss\tQuantile loss\tFlagged\tVerdict", outcomes)
	fmt.Fprintln(out)
	table(out, "Model\tKupiec\tIndep.\tCC\tGaps\tDQ\tMF\tNZ\tMCS R\tMCS SQ\tZ2", tests)
	fmt.Fprintln(out, "All but Z2 are p-values. CC: conditional coverage, MF: McNeil-Frey, NZ: Nolde-Ziegel.")
	printNotes(out, notes)
}

// design says what was forecast, and from what.
func design(p engine.Period, settings engine.BacktestSettings) string {
	text := fmt.Sprintf("%s: %d forecasts at the %.4g%% level", p.Name, len(p.Returns), 100*settings.Alpha)
	if len(p.Dates) > 0 {
		text += dated(p.Dates[0], p.Dates[len(p.Dates)-1])
	}
	if p.Window > 0 {
		text += fmt.Sprintf(", each from %d returns", p.Window)
	}
	return text
}
