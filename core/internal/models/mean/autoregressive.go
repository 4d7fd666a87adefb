package mean

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// autoregressive is the mean c + φ·r_{t−1}. The return before the window's first is taken to be the window's mean.
type autoregressive struct {
	intercept, slope float64
	returns          []float64
	before           float64
}

// fitAutoregressive uses least squares. An asset takes the whole's slope, so that the assets' means add up to the whole's.
func fitAutoregressive(returns []float64, n int, whole Fit) ([]float64, Fit) {
	earlier, later := returns[:n-1], returns[1:n]
	a := autoregressive{returns: returns, before: stat.Mean(returns[:n], nil)}
	if whole != nil {
		a.slope = whole.(autoregressive).slope
	} else if variance := stat.Variance(earlier, nil); variance > 0 {
		a.slope = stat.Covariance(earlier, later, nil) / variance
	}
	a.intercept = stat.Mean(later, nil) - a.slope*stat.Mean(earlier, nil)
	residuals := make([]float64, len(returns))
	for t, r := range returns {
		residuals[t] = r - a.Over(t, 1)
	}
	return residuals, a
}

func (a autoregressive) previous(t int) float64 {
	if t == 0 {
		return a.before
	}
	return a.returns[t-1]
}

func (a autoregressive) Over(t, steps int) (sum float64) {
	r := a.previous(t)
	for range steps {
		r = a.intercept + a.slope*r
		sum += r
	}
	return sum
}

// Spread counts a residual once on its own step, and again through the mean of each later one.
func (a autoregressive) Spread(steps int) float64 {
	var effect, variance float64
	for range steps {
		effect = 1 + a.slope*effect
		variance += effect * effect
	}
	return math.Sqrt(variance)
}

func (a autoregressive) AddTo(t int, residuals []float64) {
	r := a.previous(t)
	for step := range residuals {
		r = a.intercept + a.slope*r + residuals[step]
		residuals[step] = r
	}
}

func (a autoregressive) Params() (names []string, values []float64) {
	return []string{"constant", "phi"}, []float64{a.intercept, a.slope}
}
