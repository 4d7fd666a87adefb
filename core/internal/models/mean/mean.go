// Package mean holds the models of the mean. Every model of risk is fitted to the returns
// less their mean, and its forecasts have the mean added back.
package mean

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Model is a way to estimate the mean. Its zero value takes nothing out of the returns.
type Model struct {
	Name, Label string
	// Sentence says what is done to the returns. It is empty if nothing is.
	Sentence string
	// Estimated counts the parameters.
	Estimated int

	fit func(returns []float64, n int) (residuals []float64, fitted Fit)
}

// Models lists the choices, the default first.
var Models = []Model{
	{Name: "zero", Label: "Zero"},
	{
		Name: "sample", Label: "The sample’s", Estimated: 1, fit: fitConstant,
		Sentence: "The window's mean is taken out before the fit, and then added back.",
	},
}

// Named gives a listed model.
func Named(name string) Model {
	return Models[slices.IndexFunc(Models, func(m Model) bool { return m.Name == name })]
}

// Fit estimates the mean from the first n returns, and takes it out of them all.
func (m Model) Fit(returns []float64, n int) (residuals []float64, fitted Fit) {
	if m.fit == nil {
		return returns, Constant(0)
	}
	return m.fit(returns, n)
}

// Fit is a fitted mean. Steps are counted from the window's first.
type Fit interface {
	// Over gives the expected sum of that many returns, from step t on.
	Over(t, steps int) float64
	// AddTo turns the residuals of the steps from t on into returns.
	AddTo(t int, residuals []float64)
}

// Constant is a mean that is the same at every step.
type Constant float64

func (c Constant) Over(_, steps int) float64 { return float64(c) * float64(steps) }

func (c Constant) AddTo(_ int, residuals []float64) {
	if c != 0 {
		floats.AddConst(float64(c), residuals)
	}
}

func fitConstant(returns []float64, n int) ([]float64, Fit) {
	mean := stat.Mean(returns[:n], nil)
	residuals := slices.Clone(returns)
	floats.AddConst(-mean, residuals)
	return residuals, Constant(mean)
}
