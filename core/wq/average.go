package wq

import (
	"math"
	"slices"

	"tailweight/core/internal/numeric/vec"
)

// average is the score of equal weights, as a function of the intercept and the
// sum of the weights. One pass gives its value and derivatives.
type average struct {
	*score
	at    [2]float64 // the latest point, at which the next search often starts
	value float64
	sums  [5]float64 // the gradient, then the Hessian's lower triangle
}

func newAverage(s *score) *average { return &average{score: s, at: [2]float64{math.NaN()}} }

func (a *average) Value(x []float64) float64 {
	if at := [2]float64(x); at != a.at {
		a.at, a.value = at, a.sum(x)
	}
	return a.value
}

func (a *average) sum(x []float64) float64 {
	a.evaluated = a.evaluated[:0] // the score's depths are overwritten
	intercept, total := x[0], x[1]
	if !(intercept+total*a.leastMean > 0) {
		return math.Inf(1)
	}
	costs, depths := a.cost[:len(a.mean)], a.depth[:len(a.mean)]
	var sum, g0, g1, h00, h10, h11 float64
	for t, mean := range a.mean {
		depth := intercept + total*mean
		depths[t] = depth
		inverse := 1 / depth
		ratio := costs[t] * inverse
		slope, curve := (1-ratio)*inverse, (2*ratio-1)*inverse*inverse
		sum, g0, g1 = sum+ratio, g0+slope, g1+slope*mean
		h00, h10, h11 = h00+curve, h10+curve*mean, h11+curve*mean*mean
	}
	a.sums = [...]float64{g0, g1, h00, h10, h11}
	return sum + vec.SumLog(depths)
}

func (a *average) Derivatives(_, gradient, hessian []float64) {
	copy(gradient, a.sums[:2])
	hessian[0], hessian[2], hessian[3] = a.sums[2], a.sums[3], a.sums[4]
}

func (a *average) candidate(x []float64) candidate {
	spread := slices.Repeat([]float64{x[1] / float64(len(a.columns)-1)}, len(a.columns))
	spread[0] = x[0]
	return candidate{x: spread, loss: a.withoutFloor(a.Value(x))}
}
