package garch

import (
	"math"
	"slices"

	"tailweight/core/internal/numeric/vec"
)

// movedPaths holds what becomes of each day's 1/σ when one variable moves a little, as a share of its value.
type movedPaths struct {
	step     float64
	up, down []float64
	slope    []float64 // of ln σ² in the variable
}

// numericalDerivatives fills in the volatility's derivatives from finite differences of its path.
// The distribution's part of them is exact, so only the recursion is run again.
func (l *likelihood) numericalDerivatives(x, gradient, hessian []float64) {
	ofVolatility, _ := l.split(x)
	point := slices.Clone(ofVolatility)
	// The step is small enough for a persistence of 0.999, and large enough for a second difference.
	const relativeStep, leastSize = 1e-5, 0.05
	if l.moved == nil {
		l.moved = make([]movedPaths, len(point))
	}
	for i := range point {
		one := &l.moved[i]
		one.step = relativeStep * max(leastSize, math.Abs(x[i]))
		point[i] = x[i] - one.step
		one.down = l.changeAt(point, one.down)
		point[i] = x[i] + one.step
		one.up = l.changeAt(point, one.up)
		one.slope = vec.Resize(one.slope, len(l.z))
		for t := range one.slope {
			one.slope[t] = (one.down[t] - one.up[t]) / one.step
		}
		gradient[i] = vec.Dot(l.slope, one.slope)
		for k, cross := range l.cross {
			hessian[(len(point)+k)*len(x)+i] = vec.Dot(cross, one.slope)
		}
		hessian[i*len(x)+i] = l.curvature(one, one, func(t int) float64 { return one.up[t] + one.down[t] })
		for j := range i {
			other := &l.moved[j]
			point[j] = x[j] + other.step
			both := l.changeAt(point, l.scratch)
			hessian[i*len(x)+j] = l.curvature(one, other, func(t int) float64 { return both[t] - one.up[t] - other.up[t] })
			point[j] = x[j]
		}
		point[i] = x[i]
	}
}

// changeAt gives the share by which each day's 1/σ at a point differs from that of the latest Value.
func (l *likelihood) changeAt(point, change []float64) []float64 {
	change = vec.Resize(change, len(l.z))
	_, days := l.Volatility.filter(l.coefficientsAt(point), l.news, change)
	for t, precision := range l.precision[:days] {
		change[t] = change[t]/precision - 1
	}
	// A path that leaves the range of a float ends the descent.
	for t := days; t < len(change); t++ {
		change[t] = math.NaN()
	}
	return change
}

// curvature gives the loss's second derivative in two variables, from each day's second difference of 1/σ.
func (l *likelihood) curvature(one, other *movedPaths, difference func(t int) float64) (sum float64) {
	area := one.step * other.step
	for t, slope := range l.slope {
		product := one.slope[t] * other.slope[t]
		sum += l.curve[t]*product + slope*(product/2-2*difference(t)/area)
	}
	return sum
}
