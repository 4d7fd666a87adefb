// Package garch fits the parametric rivals by maximum likelihood. Each is
// r_t = σ_t·z_t, made of a recursion for σ_t and a law for z_t with mean 0 and
// variance 1. σ²_1 is the window's mean of r².
package garch

import (
	"slices"

	"tailweight/core/internal/numeric/vec"
)

// Model is a pair of a volatility recursion and an error distribution.
type Model int

const (
	GARCHT  Model = iota // σ²_{t+1} = ω + α·r²_t + β·σ²_t, with Student's t
	EGARCHT              // ln σ²_{t+1} = ω + α(|z_t| − E|z|) + γ·z_t + β·ln σ²_t, with Student's t
	GJRT                 // σ²_{t+1} = ω + (α + γ·1[r_t<0])·r²_t + β·σ²_t, with Student's t
	SkewT                // as GARCHT, with Hansen's skewed t
	EWMA                 // σ²_{t+1} = (1−λ)·r²_t + λ·σ²_t at λ = 0.94, with normal errors
)

var models = [...]struct {
	name       string
	params     []string
	volatility volatility
	law        law
}{
	GARCHT:  {"GARCH-t", []string{"omega", "alpha", "beta", "nu"}, quadratic{}, law{}},
	EGARCHT: {"EGARCH-t", []string{"omega", "alpha", "beta", "nu", "gamma"}, exponential{}, law{}},
	GJRT:    {"GJR-GARCH-t", []string{"omega", "alpha", "beta", "nu", "gamma"}, quadratic{asymmetric: true}, law{}},
	SkewT:   {"GARCH-Skew-t", []string{"omega", "alpha", "beta", "nu", "lambda"}, quadratic{}, law{skewed: true}},
	EWMA:    {name: "EWMA-Normal", params: []string{"lambda"}},
}

func (m Model) String() string { return models[m].name }

// ParamNames names the entries of a Fit's Params.
func (m Model) ParamNames() []string { return slices.Clone(models[m].params) }

// Fit is a fitted model.
type Fit struct {
	Params   []float64
	Loss     float64 // the negative log-likelihood, with all constants
	Warnings []string

	volatility   volatility
	coefficients coefficients // for returns measured in unit
	unit         float64      // σ_1
	quantile, es float64      // of the errors
}

// Path gives VaR and ES for each day of returns and the day after. The returns
// begin on the fitted window's first day and may run past its end. If the
// recursion overflows there, both are 0 from then on, which is no usable forecast.
func (f Fit) Path(returns []float64) (vars, ess []float64) {
	vars, ess = make([]float64, len(returns)+1), make([]float64, len(returns)+1)
	// A last return of zero lets the filter reach the day after.
	scaled := append(vec.Scaled(ess, 1/f.unit, returns), 0)
	_, days := f.volatility.filter(f.coefficients, scaled, vars)
	for t, precision := range vars[:days] {
		sigma := f.unit / precision
		vars[t], ess[t] = sigma*f.quantile, sigma*f.es
	}
	clear(ess[days:])
	return vars, ess
}
