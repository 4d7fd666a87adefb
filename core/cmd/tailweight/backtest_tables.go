package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"tailweight/core/engine"
)

// looksAhead follows a model's name in the tables that rank it.
const looksAhead = " (seems to look ahead)"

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
		if slices.ContainsFunc(r.Series, func(s engine.SeriesResult) bool { return s.Model(m.Name).Finding.LooksAhead }) {
			row += looksAhead
		}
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
	printDesign(out, s.Period, settings)
	printFailedChecks(out, s.FailedChecks, false)
	fmt.Fprintf(out, "\n%s\n\n", strings.Join(s.Verdict, "\n"))
	models := slices.Clone(s.Models)
	slices.SortStableFunc(models, func(a, b engine.ModelResult) int { return cmp.Compare(a.Rank(), b.Rank()) })
	var outcomes, tests []string
	testNames := []string{"Exact", "Kupiec", "Indep.", "CC", "Gaps", "DQ", "MF", "NZ", "MCS R", "MCS SQ"}
	notes := slices.Clone(s.Notes)
	for _, m := range models {
		t := m.Tests
		outcomes = append(outcomes, outcomeRow(m))
		row := m.Name
		for i, test := range []engine.Test{
			t.ExactCount, t.Kupiec, t.Independence, t.ConditionalCoverage, t.Gaps, t.DQ, t.McNeilFrey, t.NoldeZiegel,
			{P: m.MCS.R, Why: m.MCS.Why}, {P: m.MCS.SQ},
		} {
			row += "\t" + number(test.P, 3)
			if test.Why != "" {
				notes = append(notes, testNames[i]+": "+test.Why)
			}
		}
		tests = append(tests, row+"\t"+number(t.AcerbiSzekely.Stat, 2))
	}
	table(out, "Model\tViolations\tRate, %\tLight\tJoint loss\tFZ0\tQuantile loss\tFlagged\tVerdict\tDecided by", outcomes)
	fmt.Fprintln(out)
	table(out, "Model\t"+strings.Join(testNames, "\t")+"\tZ2", tests)
	fmt.Fprintln(out, "All but Z2 are p-values. Exact: the binomial test of the count, CC: conditional coverage, "+
		"DQ: dynamic quantile,\nMF: McNeil-Frey, NZ: Nolde-Ziegel, MCS: the model confidence set.\n"+
		"Exact, Indep., Gaps, MF and the traffic light decide the verdict. The others do not.")
	if slices.ContainsFunc(models, func(m engine.ModelResult) bool { return m.Tests.NoldeZiegel.P != nil }) {
		fmt.Fprintln(out, "NZ rejects correct models too often: up to 12% of the time, in trials at the 1% level with 1,000 days.")
	}
	printNotes(out, notes, s.Warnings...)
}

func outcomeRow(m engine.ModelResult) string {
	name, decidedBy := m.Name, "-"
	if m.Finding.LooksAhead {
		name += looksAhead
	}
	if m.Finding.DecidedBy != nil {
		decidedBy = m.Finding.DecidedBy.Text
	}
	outcome := strings.Replace(string(m.Finding.Outcome), "held", "passed", 1)
	outcome = strings.TrimSuffix(outcome+": "+m.Finding.Label, ": ")
	return fmt.Sprintf("%s\t%d\t%.2f\t%s\t%s\t%s\t%.2f\t%d\t%s\t%s", name, m.Violations, 100*m.ViolationRate,
		cmp.Or(m.Tests.TrafficLight.Zone, "-"), number(m.JointLoss, 1), number(m.FZ0, 4), m.QuantileLoss, m.Flagged, outcome, decidedBy)
}

// printDesign says what was forecast, and from what.
func printDesign(out io.Writer, p engine.Period, settings engine.BacktestSettings) {
	fmt.Fprintf(out, "%s: %d forecasts", p.Name, len(p.Returns))
	if settings.Horizon > 1 {
		fmt.Fprintf(out, " of %d %ss that don't overlap,", settings.Horizon, p.Step)
	}
	fmt.Fprintf(out, " at the %.4g%% level, in %s", 100*settings.Alpha, p.Unit)
	if len(p.Dates) > 0 {
		fmt.Fprint(out, dated(p.Dates[0], p.Dates[len(p.Dates)-1]))
	}
	switch {
	case p.Window == 0: // they were made elsewhere
		fmt.Fprintln(out)
		return
	case settings.Expanding:
		fmt.Fprintf(out, ", from a window that expands from %d returns\n", p.Window)
	default:
		fmt.Fprintf(out, ", each from %d returns\n", p.Window)
	}
	printColumns(out, p.Columns)
	if len(p.Parts) > 0 {
		var weights []string
		for _, part := range p.Parts {
			weights = append(weights, fmt.Sprintf("%s %.4g", part.Name, part.Weight))
		}
		fmt.Fprintf(out, "Weights: %s.\n", strings.Join(weights, ", "))
	}
	fmt.Fprintln(out, p.ConventionsText)
	if p.Auto != nil {
		fmt.Fprintf(out, "auto chose %s: %s\n", p.Auto.Model, p.Auto.Why)
	}
	for _, refusal := range p.Refused {
		fmt.Fprintf(out, "%s was left out: %s.\n", refusal.Name, refusal.Why)
	}
}
