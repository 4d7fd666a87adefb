// Package judge takes returns and forecasts, whoever made them, and says how
// good the forecasts were: their losses, tests and ranks, and a verdict in words.
// docs/reference/backtests.md has the definitions and the verdict's rules.
package judge

import (
	"fmt"
	"math"
	"runtime"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/judge/mcs"
	"tailweight/core/internal/judge/score"
	"tailweight/core/internal/prose"
)

// Settings are the choices that judging needs, with nothing left out.
type Settings struct {
	Alpha      float64
	Confidence float64 // of the model confidence set
	Resamples  int
	Block      int // 0 for ⌊√days⌋
	Seed       uint64
	// MadeElsewhere asks for the checks of how forecasts and returns were laid out. Our own backtests need none.
	MadeElsewhere bool
}

// Forecasts are one model's, day by day.
type Forecasts struct {
	VaR   []float64 `json:"var"`
	ES    []float64 `json:"es"` // empty if the model forecasts VaR alone
	Flags []Flag    `json:"flags"`
}

// Flag marks a day whose forecast was replaced.
type Flag struct {
	Day    int    `json:"day"` // counted in the series' period
	Reason string `json:"reason"`
}

// ModelResult judges one model on one series.
type ModelResult struct {
	Name string `json:"name"`
	Forecasts
	QuantileLoss float64 `json:"quantileLoss"`
	QuantileRank float64 `json:"quantileRank"`
	// The joint loss is null for a model without ES, and for all if on some day an
	// ES is not a loss. The joint rank is null unless every model has a joint loss.
	JointLoss *float64 `json:"jointLoss"`
	JointRank *float64 `json:"jointRank"`
	// FZ0 is the mean FZ0 loss. It is there whenever the joint loss is.
	FZ0 *float64 `json:"fz0,omitempty"`
	// CumulativeLoss, DieboldMariano and MCS are of the loss that the findings name.
	CumulativeLoss []float64 `json:"cumulativeLoss"`

	Violations     int                   `json:"violations"`
	ViolationRate  float64               `json:"violationRate"`
	Flagged        int                   `json:"flagged"`
	Tests          score.Tests           `json:"tests"`
	DieboldMariano map[string]score.Test `json:"dieboldMariano"` // against each other model
	MCS            Membership            `json:"mcs"`
	Finding        Finding               `json:"finding"`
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

// Series is what happened.
type Series struct {
	Returns []float64
	Dates   []string // empty without dates
}

// Judgement is all that is said of the models on one series.
type Judgement struct {
	Models       []ModelResult
	Findings     Findings
	FailedChecks []FailedCheck
	Notes        []string
}

// Run judges one or more models' forecasts, each as long as the returns. The
// verdict takes the first model to be the one that the reader cares about.
func Run(series Series, names []string, forecasts []Forecasts, settings Settings) Judgement {
	var j Judgement
	quantile, joint := make([][]float64, len(forecasts)), make([][]float64, len(forecasts))
	scoreless := 0
	for i, f := range forecasts {
		var undefined int
		quantile[i], joint[i], undefined = dailyLosses(series.Returns, f, settings.Alpha)
		scoreless = max(scoreless, undefined)
		j.Models = append(j.Models, alone(series.Returns, names[i], f, settings))
		letGarbageGo()
	}
	for i, rank := range score.Ranks(totals(quantile)) {
		j.Models[i].QuantileLoss, j.Models[i].QuantileRank = total(quantile[i]), rank
		if joint[i] != nil && scoreless == 0 {
			j.Models[i].JointLoss = new(total(joint[i]))
			j.Models[i].FZ0 = new(meanFZ0(series.Returns, forecasts[i], settings.Alpha))
		}
	}
	loss := "joint"
	switch {
	case slices.ContainsFunc(joint, func(losses []float64) bool { return losses == nil }):
		loss = "quantile"
		compare(j.Models, quantile, settings)
	case scoreless == 0:
		compare(j.Models, joint, settings)
		for i, rank := range score.Ranks(totals(joint)) {
			j.Models[i].JointRank = &rank
		}
	}
	if scoreless > 0 {
		why := fmt.Sprintf("There is no joint loss, because ES was not a loss in %s. This happens when a window has almost no losses. "+
			"Use a longer window or a later start.", prose.Counted(scoreless, "forecast"))
		j.Notes = append(j.Notes, why)
		for i := range j.Models {
			if loss == "joint" {
				j.Models[i].MCS.Why = why
			}
		}
	}
	if settings.MadeElsewhere {
		j.FailedChecks = checkLayout(series.Returns, j.Models)
	}
	j.Findings = verdict(series, j.Models, loss, j.FailedChecks, settings)
	return j
}

// letGarbageGo gives the collector a turn. In wasm nothing interrupts a long loop,
// and the heap would grow by all that the loop throws away.
func letGarbageGo() { runtime.Gosched() }

// dailyLosses also counts the days that have an ES but no joint loss.
func dailyLosses(returns []float64, f Forecasts, alpha float64) (quantile, joint []float64, undefined int) {
	quantile = make([]float64, len(returns))
	for t, r := range returns {
		quantile[t] = score.Quantile(r, f.VaR[t], alpha)
	}
	joint = slices.Grow(joint, len(f.ES))
	for t, es := range f.ES {
		joint = append(joint, score.Joint(returns[t], f.VaR[t], es, alpha))
		if !(math.Abs(joint[t]) < largestLoss) {
			undefined++
		}
	}
	return quantile, joint, undefined
}

func meanFZ0(returns []float64, f Forecasts, alpha float64) (mean float64) {
	for t, r := range returns {
		mean += score.FZ0(r, f.VaR[t], f.ES[t], alpha) / float64(len(returns))
	}
	return mean
}

// largestLoss leaves room to add up any number of days.
const largestLoss = 1e300

// total adds in order, so that it is the last of the cumulative losses.
func total(losses []float64) (sum float64) {
	for _, loss := range losses {
		sum += loss
	}
	return sum
}

func totals(daily [][]float64) (sums []float64) {
	for _, losses := range daily {
		sums = append(sums, total(losses))
	}
	return sums
}

// alone gives what can be said of a model without its rivals.
func alone(returns []float64, name string, f Forecasts, settings Settings) ModelResult {
	if f.ES == nil {
		f.ES = []float64{}
	}
	f.Flags = append([]Flag{}, f.Flags...)
	violations := score.Violations(returns, f.VaR)
	return ModelResult{
		Name: name, Forecasts: f, Flagged: len(f.Flags),
		Violations: violations, ViolationRate: float64(violations) / float64(len(returns)),
		Tests:          score.Backtest(returns, f.VaR, f.ES, settings.Alpha, settings.Seed),
		DieboldMariano: map[string]score.Test{},
	}
}

// compare fills in all that sets the models' daily losses against each other.
func compare(models []ModelResult, daily [][]float64, settings Settings) {
	set, err := mcs.Run(daily, mcs.Options{Resamples: settings.Resamples, Block: settings.Block, Seed: settings.Seed})
	least := 1 - settings.Confidence - 1e-12
	for i, losses := range daily {
		m := &models[i]
		m.CumulativeLoss = floats.CumSum(make([]float64, len(losses)), losses)
		for j := range i {
			test := score.DieboldMariano(losses, daily[j])
			m.DieboldMariano[models[j].Name] = test
			if test.Stat != nil {
				test.Stat = new(-*test.Stat)
			}
			models[j].DieboldMariano[m.Name] = test
			letGarbageGo()
		}
		if err != nil {
			m.MCS.Why = err.Error()
			continue
		}
		m.MCS = Membership{R: &set[i].R, SQ: &set[i].SQ, InR: set[i].R >= least, InSQ: set[i].SQ >= least}
	}
}
