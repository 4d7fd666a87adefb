package engine

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/judge/mcs"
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
	Verdict []string      `json:"verdict"` // the outcome in plain sentences
	Models  []ModelResult `json:"models"`
}

// Test is a statistic with its p-value, or the reason why there is none.
type Test = score.Test

// Tests are the tests of one model's forecasts.
type Tests = score.Tests

// ModelResult judges one model on one series.
type ModelResult struct {
	Name string `json:"name"`
	Forecasts
	QuantileLoss float64 `json:"quantileLoss"`
	QuantileRank float64 `json:"quantileRank"`
	// The joint loss is undefined, and these three are null, if on some day even
	// the Historical ES is not a loss. The series' notes then say so.
	JointLoss      *float64  `json:"jointLoss"`
	JointRank      *float64  `json:"jointRank"`
	CumulativeLoss []float64 `json:"cumulativeLoss"`

	Violations     int             `json:"violations"`
	ViolationRate  float64         `json:"violationRate"`
	Flagged        int             `json:"flagged"`
	Tests          Tests           `json:"tests"`
	DieboldMariano map[string]Test `json:"dieboldMariano"` // against each other model
	MCS            Membership      `json:"mcs"`
}

// Membership holds a model's p-values in the model confidence set, by the R
// and SQ statistics, or the reason why there are none.
type Membership struct {
	R    *float64 `json:"r"`
	SQ   *float64 `json:"sq"`
	InR  bool     `json:"inR"`
	InSQ bool     `json:"inSq"`
	Why  string   `json:"why,omitempty"`
}

// judgeSeries judges forecasts, whoever made them, against a period's returns.
func judgeSeries(period Period, names []string, forecasts []Forecasts, settings BacktestSettings) SeriesResult {
	result := SeriesResult{Period: period, Models: make([]ModelResult, len(forecasts))}
	quantileLosses := make([]float64, len(forecasts))
	daily := make([][]float64, len(forecasts))
	scoreless := 0
	for i, f := range forecasts {
		f.Flags = array(f.Flags)
		undefined := 0
		for t, r := range period.Returns {
			quantileLosses[i] += score.Quantile(r, f.VaR[t], settings.Alpha)
			loss := score.Joint(r, f.VaR[t], f.ES[t], settings.Alpha)
			if math.IsInf(loss, 0) {
				undefined++
			}
			daily[i] = append(daily[i], loss)
		}
		scoreless = max(scoreless, undefined)
		violations := score.Violations(period.Returns, f.VaR)
		result.Models[i] = ModelResult{
			Name: names[i], Forecasts: f, QuantileLoss: quantileLosses[i], Flagged: len(f.Flags),
			Violations: violations, ViolationRate: float64(violations) / float64(len(period.Returns)),
			Tests:          score.Backtest(period.Returns, f.VaR, f.ES, settings.Alpha, settings.Seed),
			DieboldMariano: map[string]Test{},
		}
	}
	for i, rank := range score.Ranks(quantileLosses) {
		result.Models[i].QuantileRank = rank
	}
	if scoreless == 0 {
		compare(result.Models, daily, settings)
	} else {
		why := fmt.Sprintf("There is no joint loss: on %d days the window held almost no losses, so ES was not negative. Choose a longer window or a later start.", scoreless)
		result.Notes = append(array(result.Notes), why)
		for i := range result.Models {
			result.Models[i].MCS.Why = why
		}
	}
	result.Verdict = verdict(result, settings)
	return result
}

// compare fills in all that rests on the models' daily joint losses.
func compare(models []ModelResult, daily [][]float64, settings BacktestSettings) {
	totals := make([]float64, len(models))
	for i, losses := range daily {
		m := &models[i]
		m.CumulativeLoss = floats.CumSum(make([]float64, len(losses)), losses)
		totals[i] = m.CumulativeLoss[len(losses)-1]
		for j := range i {
			test := score.DieboldMariano(losses, daily[j])
			m.DieboldMariano[models[j].Name] = test
			if test.Stat != nil {
				test.Stat = new(-*test.Stat)
			}
			models[j].DieboldMariano[m.Name] = test
		}
	}
	set, err := mcs.Run(daily, mcs.Options{Resamples: settings.Resamples, Block: settings.Block, Seed: settings.Seed})
	least := 1 - settings.Confidence - 1e-12
	for i, rank := range score.Ranks(totals) {
		m := &models[i]
		m.JointLoss, m.JointRank = &totals[i], &rank
		if err != nil {
			m.MCS.Why = err.Error()
			continue
		}
		m.MCS = Membership{R: &set[i].R, SQ: &set[i].SQ, InR: set[i].R >= least, InSQ: set[i].SQ >= least}
	}
}
