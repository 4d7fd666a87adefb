package catalog

import (
	"errors"

	"gonum.org/v1/gonum/stat"

	"tailweight/core/caviar"
	"tailweight/core/internal/judge/score"
	"tailweight/core/wq"
)

// The reasons for which a forecast is replaced.
const (
	FlagCrossed    = "ES was above VaR, so ES is the plain mean of the quantiles"
	FlagUnusable   = "the forecast was not a loss with ES at or below VaR, so it is the Historical one"
	FlagFailed     = "the fit failed, so the forecast is the Historical one"
	FlagNoTail     = "the window had too few losses to fit, so the forecast is the Historical one"
	roundingOfZero = 1e-8 // relative to the Historical ES
)

// Forecast is one day's VaR and ES, with the reason if they were replaced.
type Forecast struct {
	VaR, ES float64
	Flag    string
}

// Estimate is one model fitted to one window.
type Estimate struct {
	Err        error
	Objective  *float64 // nil where nothing is minimised
	Params     []float64
	ParamNames []string
	Warnings   []string
	Grid       *GridFit // WQ and SA models only

	path     func(t int) (valueAtRisk, shortfall float64)
	fallback Forecast
}

// GridFit holds the two steps of a weighted-quantile fit.
type GridFit struct {
	Levels    []caviar.Fit
	Quantiles [][]float64 // by level, then day; sorted within each day
	Weights   wq.Fit
	HasShape  bool // the weights are Beta's
}

// Fitted gives the model's own values for day t, counted from the window's
// first, usable or not. A failed fit has only the Historical ones.
func (e Estimate) Fitted(t int) (valueAtRisk, shortfall float64) {
	if e.Err != nil {
		return e.fallback.VaR, e.fallback.ES
	}
	return e.path(t)
}

// Forecast gives day t's values, replaced and flagged unless ES ≤ VaR < 0.
func (e Estimate) Forecast(t int) Forecast {
	replaced := e.fallback
	valueAtRisk, shortfall := e.Fitted(t)
	switch {
	case errors.Is(e.Err, ErrNoTail):
		replaced.Flag = FlagNoTail
	case e.Err != nil:
		replaced.Flag = FlagFailed
	case !score.Finite(valueAtRisk, shortfall) || valueAtRisk >= roundingOfZero*e.fallback.ES:
		replaced.Flag = FlagUnusable
	case shortfall <= valueAtRisk:
		return Forecast{VaR: valueAtRisk, ES: shortfall}
	case e.Grid != nil:
		// The mean of equal quantiles can round to just above them.
		return Forecast{VaR: valueAtRisk, ES: min(valueAtRisk, e.Grid.mean(t)), Flag: FlagCrossed}
	default:
		replaced.Flag = FlagUnusable
	}
	return replaced
}

// Collapsed counts the first n days on which the fitted ES is next to nothing.
// The joint score rewards that without limit on a day whose return equals VaR.
func (e Estimate) Collapsed(n int) (days int) {
	for t := range n {
		if _, shortfall := e.Fitted(t); shortfall > 0.01*e.fallback.ES {
			days++
		}
	}
	return days
}

func (g *GridFit) mean(t int) float64 {
	day := make([]float64, len(g.Quantiles))
	for i, level := range g.Quantiles {
		day[i] = level[t]
	}
	return stat.Mean(day, nil)
}
