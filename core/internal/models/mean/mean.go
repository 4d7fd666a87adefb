// Package mean holds the models of the mean. Every model of risk is fitted to the returns
// less their mean, and its forecasts have the mean added back.
package mean

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/working"
)

// Model is a way to estimate the mean. Its zero value takes nothing out of the returns.
type Model struct {
	Name, Label string
	// Sentence says what is done to the returns. It is empty if nothing is.
	Sentence string
	// Estimated counts the parameters.
	Estimated int

	// IsKept is set if forecasts have the mean added back, and Moves if it follows the returns.
	IsKept, Moves bool

	// Over is the working that gives μₕ, the expected sum of h returns, from the next mean μ, and any factor F that takes the place of √h.
	// It is empty unless the mean is kept.
	Over string

	fit func(returns []float64, n int, whole Fit) (residuals []float64, fitted Fit)
}

// Models lists the choices, the default first.
var Models = []Model{
	{Name: "zero", Label: "Zero (not taken out)"},
	{
		Name: "sample", Label: "The sample’s", Estimated: 1, IsKept: true, Over: constantOver, fit: fitConstant,
		Sentence: "The window's mean is taken out before the fit, and then added back.",
	},
	{
		Name: "ar1", Label: "AR(1)", Estimated: 2, IsKept: true, Moves: true, Over: autoregressiveOver, fit: fitAutoregressive,
		Sentence: "The mean is an AR(1), fitted by least squares. The model is fitted to its residuals, and the mean is then added back.",
	},
	{
		Name: "removed", Label: "Removed", Estimated: 1, fit: fitRemoved,
		Sentence: "The window's mean is taken out before the fit, and is not added back.",
	},
}

// Named gives a listed model.
func Named(name string) Model {
	return Models[slices.IndexFunc(Models, func(m Model) bool { return m.Name == name })]
}

// Fit estimates the mean from the first n returns, and takes it out of them all.
func (m Model) Fit(returns []float64, n int) (residuals []float64, fitted Fit) {
	return m.FitPiece(returns, n, nil)
}

// FitPiece is Fit for an asset's piece of the returns, whose whole has been fitted. The pieces' means add up to the whole's.
func (m Model) FitPiece(returns []float64, n int, whole Fit) (residuals []float64, fitted Fit) {
	if m.fit == nil {
		return returns, Constant(0)
	}
	return m.fit(returns, n, whole)
}

// Fit is a fitted mean. Steps are counted from the window's first.
type Fit interface {
	// Over gives the expected sum of that many returns, from step t on.
	Over(t, steps int) float64
	// Spread gives the standard deviation of the sum of that many returns, for independent residuals whose own is 1.
	Spread(steps int) float64
	// AddTo turns the residuals of the steps from t on into returns.
	AddTo(t int, residuals []float64)
	// Params gives the parameters of a mean that is more than one number.
	Params() (names []string, values []float64)

	explain(w *working.Sheet, window []float64)
}

// Constant is a mean that is the same at every step.
type Constant float64

func (c Constant) Over(_, steps int) float64 { return float64(c) * float64(steps) }

func (Constant) Spread(steps int) float64 { return math.Sqrt(float64(steps)) }

func (c Constant) AddTo(_ int, residuals []float64) {
	if c != 0 {
		floats.AddConst(float64(c), residuals)
	}
}

func (Constant) Params() (names []string, values []float64) { return nil, nil }

func fitRemoved(returns []float64, n int, _ Fit) ([]float64, Fit) {
	residuals, _ := fitConstant(returns, n, nil)
	return residuals, Constant(0)
}

func fitConstant(returns []float64, n int, _ Fit) ([]float64, Fit) {
	mean := stat.Mean(returns[:n], nil)
	residuals := slices.Clone(returns)
	floats.AddConst(-mean, residuals)
	return residuals, Constant(mean)
}
