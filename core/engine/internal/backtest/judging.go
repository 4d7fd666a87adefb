package backtest

import (
	"slices"

	"tailweight/core/engine/internal/report"
	"tailweight/core/internal/judge"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/catalog"
)

// Judging gives the settings of the tests.
func Judging(s report.BacktestSettings) judge.Settings {
	return judge.Settings{Alpha: s.Alpha, Confidence: s.Confidence, Resamples: s.Resamples, Block: s.Block, Seed: s.Seed}
}

// JudgeSeries judges forecasts, whoever made them, against a period's returns.
func JudgeSeries(period report.Period, names []string, forecasts []judge.Forecasts, settings judge.Settings) report.SeriesResult {
	judgement := judge.Run(judge.Series{Returns: period.Returns, Dates: period.Dates}, names, forecasts, settings)
	period.Notes = append(lists.NonNil(period.Notes), judgement.Notes...)
	result := report.SeriesResult{Period: period, Verdict: judgement.Sentences(), Findings: judgement.Findings, Models: judgement.Models}
	for _, check := range judgement.FailedChecks {
		result.FailedChecks = append(result.FailedChecks, report.FailedCheck{Kind: check.Kind, Model: check.Model, Text: check.Text})
	}
	return result
}

// SumUp sums up the series.
func SumUp(settings report.BacktestSettings, series []report.SeriesResult) *report.BacktestResult {
	result := &report.BacktestResult{
		BacktestSettings: settings, Series: series, Summary: summarise(series), FailedChecks: []report.FailedCheck{},
	}
	for _, s := range series {
		for _, check := range s.FailedChecks {
			if len(series) > 1 {
				check.Text = s.Name + ": " + check.Text
			}
			result.FailedChecks = append(result.FailedChecks, check)
		}
	}
	return result
}

// summarise gives the record of each model that ran on every series, and that
// of "auto" if it chose differently for them.
func summarise(series []report.SeriesResult) []judge.ModelSummary {
	var names []string
	if slices.ContainsFunc(series, func(s report.SeriesResult) bool { return s.Auto != nil && s.Auto.Model != series[0].Auto.Model }) {
		names = append(names, catalog.Auto)
	}
	for _, m := range series[0].Models {
		names = append(names, m.Name)
	}
	summaries := []judge.ModelSummary{}
	for _, name := range names {
		var results []judge.ModelResult
		for _, s := range series {
			if m := s.Model(name); m != nil {
				results = append(results, *m)
			}
		}
		if len(results) == len(series) {
			summaries = append(summaries, judge.Summarise(name, results))
		}
	}
	return summaries
}
