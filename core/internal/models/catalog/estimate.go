package catalog

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/models/mean"
	"tailweight/core/internal/models/textbook"
	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/working"
	"tailweight/core/wq"
)

// The reasons for which a forecast is replaced.
const (
	FlagCrossed   = "ES was above VaR, so ES is the plain mean of the quantiles"
	FlagUnusable  = "the forecast was not a loss with ES at or below VaR, so it is the Historical one"
	FlagFailed    = "the fit failed, so the forecast is the Historical one"
	FlagNoTail    = "the window had too few losses to fit, so the forecast is the Historical one"
	FlagFewBeyond = "too few returns lie beyond the threshold, so the forecast is the Historical one"
	FlagNoRanges  = "the window's highs and lows could not be used, so the forecast is WQ-Steady's"
	FlagAbsurd    = "ES was over ten times the window's largest return, so the forecast is the Historical one"
)

// mostShortfall is how many times the window's largest return a one-step ES may be.
const mostShortfall = 10

// These are shares of the Historical ES.
const (
	roundingOfZero = 1e-8 // a VaR so small is no loss
	nextToNothing  = 0.01 // an ES so small has collapsed
)

// Forecast is one day's VaR and ES, with the reason if they were replaced.
type Forecast struct {
	VaR, ES float64
	Flag    string
}

// IsHistorical reports whether the window's Historical forecast stands in for the model's.
func (f Forecast) IsHistorical() bool {
	return slices.Contains([]string{FlagUnusable, FlagFailed, FlagNoTail, FlagFewBeyond, FlagAbsurd}, f.Flag)
}

// Estimate is one model fitted to one window.
type Estimate struct {
	Err        error
	Objective  *float64 // nil where nothing is minimised
	Params     []float64
	ParamNames []string
	Warnings   []string
	Mean       mean.Fit    // taken out before the fit; forecasts have it added back
	Grid       *GridFit    // WQ and SA models only
	Volatility *Volatility // models with a recursion for σ only
	Likelihood *Likelihood // plain maximum-likelihood fits only
	// Errors is the distribution of r_t/σ_t, in the models that take VaR from one.
	Errors dist.Distribution
	// TailSample holds the returns or residuals that EVT chose its tail from.
	TailSample []float64
	// Scenarios holds the outcomes that the tail was read off, where those are not the window's own returns.
	Scenarios []float64
	// DrawError holds the Monte Carlo standard errors of a one-step forecast that was simulated.
	DrawError *Forecast
	// Direct is the fit to the window's returns over the horizon, where that is asked for.
	Direct *Estimate

	path func(t int) (valueAtRisk, shortfall float64)
	// explain writes the steps that give the next VaR and ES, or with a grid its quantiles.
	explain func(*working.Sheet)
	// recursions gives the CAViaR recursions that VaR follows, if any, as they stand on day t.
	recursions func(t int) []recursion
	// ownShare is the chance that a simulated error is one of the window's own, and not drawn from Errors.
	ownShare float64
	// independentSD is set in a model that is simulated without a recursion.
	independentSD float64
	shares        shareRule
	// stepWeights gives the weight of each of the window's steps, where they differ.
	stepWeights func() []float64
	// standIn is the flag of an estimate that another model made.
	standIn string

	model    Model
	panel    *Panel
	window   []float64
	largest  float64 // the size of the window's largest return
	fallback Forecast
}

// GridFit holds the two steps of a weighted-quantile fit.
type GridFit struct {
	Levels    []float64
	Quantiles [][]float64 // by level, then day; sorted within each day, and without any mean
	Weights   wq.Fit
	HasShape  bool // the weights are Beta's
	// LevelFits describes step 1.
	LevelFits func() []LevelFit

	weighing string // says where the weights come from
}

// LevelFit is one level's own fit, before the quantiles are sorted.
type LevelFit struct {
	Loss, Forecast float64
	Params         []float64
	ParamNames     []string
	AtCap          bool
}

// Likelihood describes a maximum-likelihood fit.
type Likelihood struct {
	Of           string // what was fitted
	Log          float64
	Observations int
	Estimated    int      // how many parameters
	Set          []string // the names of those that are not estimated, but set
	// StandardErrors has NaN for a parameter on its bound. The estimate's Params
	// may go on with some that are not estimated.
	StandardErrors func() (errors []float64, ok bool)
}

// own gives day t's values without the mean. A failed fit has only the Historical ones.
func (e Estimate) own(t int) (valueAtRisk, shortfall float64) {
	if e.Err != nil {
		return e.fallback.VaR, e.fallback.ES
	}
	return e.path(t)
}

// Fitted gives the model's own values for day t, counted from the window's
// first, usable or not.
func (e Estimate) Fitted(t int) (valueAtRisk, shortfall float64) {
	valueAtRisk, shortfall = e.own(t)
	mean := e.Mean.Over(t, 1)
	return valueAtRisk + mean, shortfall + mean
}

// Forecast gives day t's values, replaced and flagged unless ES ≤ VaR < 0 about the mean,
// and ES is of a size that the window can account for.
func (e Estimate) Forecast(t int) Forecast {
	f, mean := e.usable(t), e.Mean.Over(t, 1)
	return Forecast{f.VaR + mean, f.ES + mean, cmp.Or(f.Flag, e.standIn)}
}

func (e Estimate) usable(t int) Forecast {
	replaced := e.fallback
	valueAtRisk, shortfall := e.own(t)
	switch sum := valueAtRisk + shortfall; {
	case errors.Is(e.Err, ErrNoTail):
		replaced.Flag = FlagNoTail
	case errors.Is(e.Err, textbook.ErrFewExceedances):
		replaced.Flag = FlagFewBeyond
	case e.Err != nil:
		replaced.Flag = FlagFailed
	case math.IsNaN(sum) || math.IsInf(sum, 0) || valueAtRisk >= roundingOfZero*e.fallback.ES:
		replaced.Flag = FlagUnusable
	case shortfall <= valueAtRisk:
		return e.unlessAbsurd(Forecast{VaR: valueAtRisk, ES: shortfall})
	case e.Grid != nil:
		// The mean of equal quantiles can round to just above them.
		return e.unlessAbsurd(Forecast{VaR: valueAtRisk, ES: min(valueAtRisk, e.Grid.mean(t)), Flag: FlagCrossed})
	default:
		replaced.Flag = FlagUnusable
	}
	return replaced
}

func (e Estimate) unlessAbsurd(f Forecast) Forecast {
	if f.ES < -mostShortfall*e.largest {
		return Forecast{e.fallback.VaR, e.fallback.ES, FlagAbsurd}
	}
	return f
}

// Next gives the forecast for the step after the window.
func (e Estimate) Next() Forecast { return e.Forecast(len(e.window)) }

// StandIn gives the flag of an estimate that another model made in this one's place, or nothing.
func (e Estimate) StandIn() string { return e.standIn }

// Historical gives the window's Historical forecast, about the mean.
func (e Estimate) Historical() Forecast { return e.fallback }

// Standardised gives the window's r_t/|VaR_t|, both about the mean.
func (e Estimate) Standardised() []float64 {
	ratios := make([]float64, len(e.window))
	for t, r := range e.window {
		ratios[t] = r / math.Abs(e.usable(t).VaR)
	}
	return ratios
}

// Record says how a fit does on its own window, beside Historical.
type Record struct {
	Violations int
	// Collapsed counts the steps whose fitted ES is next to nothing. The joint
	// score rewards that without limit on a step whose return equals VaR.
	Collapsed int
	// MeanES is the mean fitted ES and NextES the forecast one, both as multiples of the Historical ES.
	MeanES, NextES float64
	ZeroShare      float64 // of the window's returns
}

// Record looks back over the window.
func (e Estimate) Record() Record {
	n := len(e.window)
	record := Record{NextES: e.usable(n).ES / e.fallback.ES, ZeroShare: e.panel.zeroShare()}
	for t, r := range e.window {
		valueAtRisk, shortfall := e.own(t)
		if r < valueAtRisk+roundingOfZero*e.fallback.ES {
			record.Violations++
		}
		if shortfall > nextToNothing*e.fallback.ES {
			record.Collapsed++
		}
		record.MeanES += shortfall / e.fallback.ES / float64(n)
	}
	return record
}

func (g *GridFit) mean(t int) float64 {
	day := make([]float64, len(g.Quantiles))
	for i, level := range g.Quantiles {
		day[i] = level[t]
	}
	return stat.Mean(day, nil)
}
