package garch

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/numeric/order"
	"tailweight/core/internal/numeric/vec"
)

// These are in units of log-likelihood.
const (
	tolerance = 1e-7            // the gain at which a descent stops
	maxDrift  = 1               // the gain after which a window counts as a new one
	sameLoss  = 100 * tolerance // within which two descents have met
	maxJitter = 0.01            // the change that rounding may make at a true minimum
	maxLag    = 8               // how far behind the best a minimum is still followed
	// leastClustering is the gain over constant variance below which the likelihood
	// is flat enough for new minima to appear from one day to the next.
	leastClustering = 30
)

type minimum struct {
	x    []float64
	loss float64
}

// search follows the last window's minima. It tries every start as well unless
// those can be trusted, and one in turn while the best is contested or on a bound.
func (f *Fitter) search() {
	previous := f.minima
	f.minima = nil
	for _, m := range previous {
		if m.loss < previous[0].loss+maxLag {
			f.drift += f.descend(m.x)
		}
	}
	switch {
	case len(f.minima) == 0 || !f.curved || f.drift > maxDrift:
		for _, start := range f.starts {
			f.descend(start)
		}
		// A prior curves the likelihood where the returns don't.
		f.drift, f.curved = 0, len(f.minima) > 0 && (f.likelihood.prior != nil || f.clustering(f.minima[0].x) > leastClustering)
	case f.likelihood.sizes != nil: // its minima lie on either side of a ridge, which descend looks beyond
	case len(f.minima) > 1 || f.onBound(f.minima[0].x):
		f.descend(f.starts[f.turn%len(f.starts)])
		f.turn++
	}
}

// descend records the minimum that a start leads to, if there is one and it is
// new. A descent that never settles is no fit: EGARCH's recursion turns chaotic
// near β = −1, and its likelihood rises without end on long runs of zeros.
func (f *Fitter) descend(start []float64) (gain float64) {
	x := slices.Clone(start)
	loss, converged := f.solver.Minimize(&f.likelihood, x, f.box, tolerance)
	gain = f.solver.Gain()
	same := func(m minimum) bool { return math.Abs(m.loss-loss) < sameLoss }
	if converged && !slices.ContainsFunc(f.minima, same) && f.smooth(x, loss) {
		f.minima = append(f.minima, minimum{x, loss})
		order.Stable(f.minima, func(a, b minimum) int { return cmp.Compare(a.loss, b.loss) })
		rival := f.solver.BeyondRidge(x)
		if rival != nil && loss == f.minima[0].loss {
			f.descend(rival)
		}
	}
	return gain
}

// smooth reports whether the loss survives a change in x's ninth digit. In chaos
// the curvature is so great that Newton's steps vanish far from any minimum.
// The threshold recursion is linear in its state, so it has no chaos.
func (f *Fitter) smooth(x []float64, loss float64) bool {
	if _, isLinear := f.likelihood.Volatility.(threshold); isLinear {
		return true
	}
	return math.Abs(f.likelihood.Value(vec.Scaled(nil, 1-1e-9, x))-loss) < maxJitter
}

// clustering estimates the gain over constant variance: Σ (ln σ_t − their mean)².
func (f *Fitter) clustering(x []float64) float64 {
	l := &f.likelihood
	l.Value(x)
	for t, precision := range l.precision {
		l.scratch[t] = math.Log(precision)
	}
	return float64(len(l.scratch)) * stat.PopVariance(l.scratch, nil)
}

func (f *Fitter) onBound(x []float64) bool {
	ofVolatility, _ := f.likelihood.split(x)
	return len(f.likelihood.Volatility.warnings(ofVolatility)) > 0
}
