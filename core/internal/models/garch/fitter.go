package garch

import (
	"errors"
	"math"
	"slices"

	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/sandwich"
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
	box        newton.Box
	starts     [][]float64
	likelihood likelihood
	solver     newton.Solver

	minima []minimum // of the last window, best first
	drift  float64   // the gain from following them since all starts were tried
	curved bool      // whether the likelihood was then far from flat
	turn   int       // counts the starts tried singly
}

// NewFitter makes a Fitter.
func NewFitter(model Model) *Fitter {
	f := &Fitter{likelihood: likelihood{Model: model}, box: model.box()}
	for _, start := range model.Volatility.starts() {
		f.starts = append(f.starts, slices.Concat(start, model.Distribution.start()))
	}
	return f
}

// Fit maximises the likelihood of the window.
func (f *Fitter) Fit(window []float64) (Fit, error) { return f.FitRanges(window, nil) }

func (f *Fitter) fitLoaded() (Fit, error) {
	l := &f.likelihood
	if !(l.unit > 0 && l.unit < math.Inf(1)) {
		return Fit{}, ErrWindow
	}
	if slices.Equal(f.box.Lower, f.box.Upper) {
		if loss := l.Value(f.box.Lower); loss < math.Inf(1) {
			return f.describe(minimum{f.box.Lower, loss}), nil
		}
		return Fit{}, ErrRange
	}
	f.search()
	if len(f.minima) == 0 {
		return Fit{}, ErrNoMaximum
	}
	return f.describe(f.minima[0]), nil
}

func (f *Fitter) describe(m minimum) Fit {
	l := &f.likelihood
	ofVolatility, ofErrors := l.split(m.x)
	errors, sd := l.Distribution.at(ofErrors)
	return Fit{
		Params:   inReportedOrder(l.Model, l.Params(m.x)),
		Loss:     m.loss + float64(len(l.returns))*math.Log(l.unit),
		Errors:   errors,
		Warnings: slices.Concat(l.Volatility.warnings(ofVolatility), l.Distribution.warnings(ofErrors)),

		volatility: l.Volatility, coefficients: l.coefficientsAt(ofVolatility), unit: l.unit, sigmaUnit: l.unit * sd,
	}
}

// StandardErrors gives those of the latest fit's Params: see sandwich.Errors.
func (f *Fitter) StandardErrors() (errors []float64, ok bool) {
	if errors, ok = sandwich.Errors(&f.likelihood, f.minima[0].x, f.box); !ok {
		return nil, false
	}
	return inReportedOrder(f.likelihood.Model, errors), true
}
