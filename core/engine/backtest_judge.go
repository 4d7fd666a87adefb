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
}

// SeriesResult judges every model on one series.
type SeriesResult struct {
	Period
	Verdict  []string      `json:"verdict"` // the findings in plain sentences
	Findings Findings      `json:"findings"`
	Models   []ModelResult `json:"models"`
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
func judgeSeries(period Period, names []string, forecasts []Forecasts, settings BacktestSettings) SeriesResult {
	judgement := judge.Run(judge.Series{Returns: period.Returns, Dates: period.Dates}, names, forecasts, settings.judging())
	period.Notes = append(array(period.Notes), judgement.Notes...)
	return SeriesResult{Period: period, Verdict: judgement.Sentences(), Findings: judgement.Findings, Models: judgement.Models}
}
