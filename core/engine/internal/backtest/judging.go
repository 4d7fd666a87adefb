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

// Record is a period with the forecasts that were made for it, by us or by anyone.
type Record struct {
	report.Period
	Names        []string
	Forecasts    []judge.Forecasts
	FailedChecks []report.FailedCheck
}

// Add adds a model.
func (s *Record) Add(name string, forecasts judge.Forecasts) {
	s.Names, s.Forecasts = append(slices.Clip(s.Names), name), append(slices.Clip(s.Forecasts), forecasts)
}

// Judge judges the forecasts against the period's returns.
func (s Record) Judge(settings judge.Settings) report.SeriesResult {
	judgement := judge.Run(judge.Series{Returns: s.Returns, Dates: s.Dates}, s.Names, s.Forecasts, settings)
	s.Notes = lists.NonNil(slices.Concat(s.Notes, judgement.Notes))
	result := report.SeriesResult{
		Period: s.Period, Verdict: judgement.Sentences(), Findings: judgement.Findings, Models: judgement.Models,
		FailedChecks: slices.Clip(s.FailedChecks),
	}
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
