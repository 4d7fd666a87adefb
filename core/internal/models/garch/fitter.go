package garch

import (
	"errors"
	"math"
	"slices"

	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

// Errors that Fitter.Fit gives.
var (
	ErrWindow    = errors.New("a volatility model needs finite returns that are not all zero")
	ErrNoMaximum = errors.New("the likelihood has no maximum on this window, as happens when many returns are zero")
	ErrRange     = errors.New("the model's variance becomes zero or infinite on this window")
)

// Fitter fits one model to a window that slides forward. It is not safe for
// concurrent use.
type Fitter struct {
	model      Model
	alpha      float64
	box        newton.Box
	starts     [][]float64
	likelihood likelihood
	solver     newton.Solver

	minima    []minimum // of the last window, best first
	drift     float64   // the gain from following them since all starts were tried
	clustered bool      // whether clustering was then beyond doubt
	turn      int       // counts the starts tried singly
}

// NewFitter makes a Fitter whose forecasts are at level alpha.
func NewFitter(model Model, alpha float64) *Fitter {
	f := &Fitter{model: model, alpha: alpha}
	if model == EWMA {
		return f
	}
	volatility, law := models[model].volatility, models[model].law
	f.likelihood = likelihood{volatility: volatility, law: law}
	f.box = newton.Box{
		Lower: slices.Concat(volatility.box().Lower, law.box().Lower),
		Upper: slices.Concat(volatility.box().Upper, law.box().Upper),
	}
	for _, start := range volatility.starts() {
		f.starts = append(f.starts, slices.Concat(start, law.start()))
	}
	return f
}

// Fit maximises the likelihood of the window.
func (f *Fitter) Fit(window []float64) (Fit, error) {
	unit := vec.RootMeanSquare(window)
	if !(unit > 0 && unit < math.Inf(1)) {
		return Fit{}, ErrWindow
	}
	if f.model == EWMA {
		return ewma(window, unit, f.alpha)
	}
	f.likelihood.load(window, unit)
	f.search()
	if len(f.minima) == 0 {
		return Fit{}, ErrNoMaximum
	}
	return f.describe(f.minima[0], unit), nil
}

func (f *Fitter) describe(m minimum, unit float64) Fit {
	l := &f.likelihood
	ofVolatility, ofLaw := l.split(m.x)
	fit := Fit{
		Loss:       m.loss + float64(len(l.returns))*math.Log(unit),
		Warnings:   slices.Concat(l.volatility.warnings(ofVolatility), l.law.warnings(ofLaw)),
		volatility: l.volatility, coefficients: l.coefficientsAt(ofVolatility), unit: unit,
	}
	shape := l.law.report(ofLaw)
	fit.Params = slices.Insert(l.volatility.report(fit.coefficients, unit, shape[0]), 3, shape...)
	fit.quantile, fit.es = l.law.tail(ofLaw, f.alpha)
	return fit
}
