package engine

import (
	"tailweight/core/internal/judge"
	"tailweight/core/internal/judge/score"
)

// BacktestResult judges every model on every series.
type BacktestResult struct {
	BacktestSettings
	Series  []SeriesResult `json:"series"`
	Summary []ModelSummary `json:"summary"`
	// FailedChecks are those of all the series. If there are several, each text starts with its series' name.
	FailedChecks []FailedCheck `json:"failedChecks,omitzero"`
}

// SeriesResult judges every model on one series.
type SeriesResult struct {
	Period
	Verdict  []string      `json:"verdict"` // the findings in plain sentences
	Findings Findings      `json:"findings"`
	Models   []ModelResult `json:"models"`
	// FailedChecks say why the verdict can't be trusted.
	FailedChecks []FailedCheck `json:"failedChecks,omitempty"`
}

type (
	// Forecasts are one model's, day by day.
	Forecasts = judge.Forecasts
	// Flag marks a day whose forecast was replaced.
	Flag = judge.Flag
	// ModelResult judges one model on one series.
	ModelResult = judge.ModelResult
	// Membership holds a model's p-values in the model confidence set.
	Membership = judge.Membership
	// Findings are the verdict on one series.
	Findings = judge.Findings
	// ModelSummary is one model's record over all the series.
	ModelSummary = judge.ModelSummary
	// Test is a statistic with its p-value, or the reason why there is none.
	Test = score.Test
	// Tests are the tests of one model's forecasts.
	Tests = score.Tests
)

func (s BacktestSettings) judging() judge.Settings {
	return judge.Settings{Alpha: s.Alpha, Confidence: s.Confidence, Resamples: s.Resamples, Block: s.Block, Seed: s.Seed}
}

// judgeSeries judges forecasts, whoever made them, against a period's returns.
func judgeSeries(period Period, names []string, forecasts []Forecasts, settings judge.Settings) SeriesResult {
	judgement := judge.Run(judge.Series{Returns: period.Returns, Dates: period.Dates}, names, forecasts, settings)
	period.Notes = append(array(period.Notes), judgement.Notes...)
	result := SeriesResult{Period: period, Verdict: judgement.Sentences(), Findings: judgement.Findings, Models: judgement.Models}
	for _, check := range judgement.FailedChecks {
		result.FailedChecks = append(result.FailedChecks, FailedCheck{Kind: check.Kind, Model: check.Model, Text: check.Text})
	}
	return result
}

// backtestResult sums up the series.
func backtestResult(settings BacktestSettings, series []SeriesResult) *BacktestResult {
	result := &BacktestResult{BacktestSettings: settings, Series: series, Summary: summarise(series), FailedChecks: []FailedCheck{}}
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
