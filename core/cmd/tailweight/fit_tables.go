package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"tailweight/core/engine"
)

func printFit(out io.Writer, r *engine.FitResult) {
	horizon := ""
	if r.Settings.Horizon > 1 {
		horizon = fmt.Sprintf(" over %d %ss", r.Settings.Horizon, r.Position.Step)
	}
	fmt.Fprintf(out, "Forecast%s at the %.4g%% level, in %s, from %d returns%s\n",
		horizon, 100*r.Alpha, r.Unit, r.Window.N, dated(r.Window.First, r.Window.Last))
	printColumns(out, r.Columns)
	fmt.Fprintln(out, r.ConventionsText)
	if r.Auto != nil {
		fmt.Fprintf(out, "auto chose %s: %s\n", r.Auto.Model, r.Auto.Why)
	}
	fmt.Fprintln(out)
	printForecasts(out, r)
	printFailedChecks(out, r.FailedChecks, len(r.Models) > 1)
	if o := r.Outcome; o != nil {
		fmt.Fprintf(out, "\nWhat then happened: %.4f%s\n", o.Return, dated(o.First, o.Last))
	}
	printIntervals(out, r)
	printLevels(out, r.Levels)
	printContributions(out, r)
	printShares(out, r)
	printCorrelations(out, r.Position)
	if len(r.Models) == 1 {
		printParams(out, r.Models[0])
	}
	printWorkings(out, r.Models)
	notes, warnings := fitRemarks(r)
	printNotes(out, notes, warnings...)
}

// column is one column of a table of models. It is left out if no model has a cell.
type column struct {
	heading string
	cell    func(engine.ModelFit) *float64
	places  int
}

func ofRisk(heading string, risk func(engine.ModelFit) *engine.Risk, places int) []column {
	part := func(pick func(*engine.Risk) *float64) func(engine.ModelFit) *float64 {
		return func(m engine.ModelFit) *float64 {
			if r := risk(m); r != nil {
				return pick(r)
			}
			return nil
		}
	}
	return []column{
		{"VaR" + heading, part(func(r *engine.Risk) *float64 { return &r.VaR }), places},
		{"ES" + heading, part(func(r *engine.Risk) *float64 { return &r.ES }), places},
	}
}

func printForecasts(out io.Writer, r *engine.FitResult) {
	columns := slices.Concat(
		ofRisk("", func(m engine.ModelFit) *engine.Risk { return &engine.Risk{VaR: m.VaR, ES: m.ES} }, 4),
		ofRisk(" in money", func(m engine.ModelFit) *engine.Risk { return m.Money }, 2),
	)
	if r.Settings.Horizon > 1 {
		columns = append(columns, ofRisk(" by √h", func(m engine.ModelFit) *engine.Risk { return &m.RootTime }, 4)...)
		columns = append(columns, ofRisk(" by √h in money", func(m engine.ModelFit) *engine.Risk { return m.RootTimeMoney }, 2)...)
	}
	columns = append(columns, ofRisk(" MC error", func(m engine.ModelFit) *engine.Risk { return m.MonteCarloError }, 4)...)
	columns = append(columns, column{"Objective", func(m engine.ModelFit) *float64 { return m.Objective }, 3})
	header, rows := "Model", make([]string, len(r.Models))
	for i, m := range r.Models {
		rows[i] = m.Name
	}
	for _, c := range columns {
		if slices.ContainsFunc(r.Models, func(m engine.ModelFit) bool { return c.cell(m) != nil }) {
			header += "\t" + c.heading
			for i, m := range r.Models {
				rows[i] += "\t" + number(c.cell(m), c.places)
			}
		}
	}
	table(out, header, rows)
}

func printIntervals(out io.Writer, r *engine.FitResult) {
	var rows []string
	for _, m := range r.Models {
		if i := m.Interval; i != nil {
			rows = append(rows, fmt.Sprintf("%s\t%.4f to %.4f\t%.4f to %.4f", m.Name, i.VaR[0], i.VaR[1], i.ES[0], i.ES[1]))
		}
	}
	if rows != nil {
		fmt.Fprintln(out)
		table(out, fmt.Sprintf("%.4g%% interval\tVaR\tES", 100*r.Settings.Interval), rows)
	}
}

func printLevels(out io.Writer, levels []engine.LevelTable) {
	var rows []string
	header := "Confidence\tModel\tVaR\tES"
	for _, level := range levels {
		for _, m := range level.Models {
			row := fmt.Sprintf("%.4g%%\t%s\t%.4f\t%.4f", 100*(1-level.Alpha), m.Name, m.VaR, m.ES)
			if m.Money != nil {
				header = "Confidence\tModel\tVaR\tES\tVaR in money\tES in money"
				row += fmt.Sprintf("\t%.2f\t%.2f", m.Money.VaR, m.Money.ES)
			}
			rows = append(rows, row)
		}
	}
	if rows != nil {
		fmt.Fprintln(out)
		table(out, header, rows)
	}
}

func printContributions(out io.Writer, r *engine.FitResult) {
	var rows []string
	for _, m := range r.Models {
		for i, c := range m.Contributions {
			rows = append(rows, fmt.Sprintf("%s\t%s\t%.4g\t%.4f\t%.4f\t%s\t%s",
				m.Name, c.Name, r.Position.Parts[i].Weight, *c.VaR, c.ES, number(c.StandAloneVaR, 4), number(c.StandAloneES, 4)))
		}
		if d := m.Diversification; d != nil {
			rows = append(rows, fmt.Sprintf("%s\tDiversification\t\t\t\t%+.4f\t%+.4f", m.Name, d.VaR, d.ES))
		}
	}
	if len(r.Position.Parts) > 1 {
		fmt.Fprintln(out)
		table(out, "Model\tAsset\tWeight\tContribution to VaR\tContribution to ES\tVaR alone\tES alone", rows)
	}
}

func printShares(out io.Writer, r *engine.FitResult) {
	var rows []string
	for i, count := range r.Settings.Shares {
		asset := r.Position.Parts[i]
		rows = append(rows, fmt.Sprintf("%s\t%g\t%g\t%.2f", asset.Name, count, asset.Price, count*asset.Price))
	}
	if rows != nil {
		fmt.Fprintln(out)
		table(out, "Asset\tShares\tPrice\tMoney", rows)
	}
}

func printCorrelations(out io.Writer, p engine.PositionInfo) {
	if len(p.Correlations) < 2 {
		return
	}
	header, rows := "Correlation", make([]string, len(p.Parts))
	for i, part := range p.Parts {
		header, rows[i] = header+"\t"+part.Name, part.Name
		for _, correlation := range p.Correlations[i] {
			rows[i] += "\t" + number(correlation, 3)
		}
	}
	fmt.Fprintln(out)
	table(out, header, rows)
}

func printParams(out io.Writer, m engine.ModelFit) {
	for _, name := range slices.Sorted(maps.Keys(m.MeanParams)) {
		fmt.Fprintf(out, "The mean's %s is %.6f.\n", name, m.MeanParams[name])
	}
	if m.LogLikelihood == nil {
		return
	}
	var rows []string
	for i, name := range m.ParamNames {
		rows = append(rows, fmt.Sprintf("%s\t%.6f\t%s", name, m.Params[i], number(m.StandardErrors[i], 6)))
	}
	fmt.Fprintln(out)
	table(out, "Parameter\tEstimate\tStandard error", rows)
	criteria := fmt.Sprintf("Log-likelihood of %s %.3f", m.LikelihoodOf, *m.LogLikelihood)
	if m.AIC != nil {
		criteria += fmt.Sprintf(", AIC %s, BIC %s", number(m.AIC, 3), number(m.BIC, 3))
	}
	fmt.Fprintln(out, strings.TrimSpace(criteria+". "+m.WhyNoErrors))
}

func fitRemarks(r *engine.FitResult) (notes, warnings []string) {
	notes, warnings = slices.Clone(r.Notes), slices.Clone(r.Warnings)
	refused := r.Refused
	// A remark that several models share is said once, with their names.
	var remarks []string
	models := map[string][]string{}
	remark := func(model, text string) {
		if models[text] == nil {
			remarks = append(remarks, text)
		}
		models[text] = append(models[text], model)
	}
	for _, m := range r.Models {
		for _, text := range slices.Concat([]string{m.RuleText, m.WhyNoInterval}, m.Notes, m.Warnings) {
			remark(m.Name, text)
		}
		if m.Interval != nil {
			remark(m.Name, m.Interval.Text)
		}
		for _, c := range m.Contributions {
			if c.StandAloneFlag != "" {
				remark(m.Name, fmt.Sprintf("For %s alone, %s.", c.Name, c.StandAloneFlag))
			}
		}
	}
	for _, level := range r.Levels {
		refused = slices.Concat(refused, level.Refused)
		for _, m := range level.Models {
			if m.Flag != "" {
				remark(m.Name, fmt.Sprintf("At %.4g%%, %s.", 100*(1-level.Alpha), m.Flag))
			}
		}
	}
	for _, text := range remarks {
		line := text
		if len(models[text]) != len(r.Models) {
			line = strings.Join(models[text], ", ") + ": " + text
		}
		if slices.ContainsFunc(r.Models, func(m engine.ModelFit) bool { return slices.Contains(m.Warnings, text) }) {
			warnings = append(warnings, line)
		} else if text != "" {
			notes = append(notes, line)
		}
	}
	for _, refusal := range refused {
		notes = append(notes, "Not run: "+refusal.Why+".")
	}
	if r.Spread != "" {
		notes = append(notes, r.Spread)
	}
	return notes, warnings
}
