package garch

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

// Ranged gives the volatility that WQ-Range rests on. It is [Threshold] with each day's true range R_t in the
// place of |r_t|, as a range says more about a day's volatility than its close does (Parkinson, 1980).
// With c the window's mean |r| over its mean R,
//
//	s_{t+1} = (1 − p)·e^{x0}·m + k·max(0, c·R_t − g·r_t) + (p − k)·s_t.
//
// It is fitted with [Fitter.FitRanges]. Since a range is less noisy, its prior reacts more and forgets sooner.
func Ranged(short bool) Model { return thresholdWith(0.95, 0.2, 0.25, short) }

// FitRanges is Fit with a true range for each of the window's returns. Without ranges, it is Fit.
func (f *Fitter) FitRanges(window, ranges []float64) (Fit, error) {
	l := &f.likelihood
	l.load(window)
	if ranges == nil {
		return f.fitLoaded()
	}
	rangeUnit := floats.Sum(ranges) / float64(len(ranges))
	if !(rangeUnit > 0) {
		return Fit{}, ErrWindow
	}
	l.sizes = vec.Scaled(l.sizes, 1/rangeUnit, ranges)
	fit, err := f.fitLoaded()
	if err != nil {
		return Fit{}, err
	}
	fit.rangeUnit = rangeUnit
	// A simulated day has no range. The window's line of c·R_t/s_t on |r_t|/s_t stands in for it.
	l.Volatility.filter(fit.coefficients, l.news, l.precision)
	for t, precision := range l.precision {
		l.z[t], l.scratch[t] = math.Abs(l.returns[t])*precision, l.sizes[t]*precision
	}
	simulated := fit.volatility.(threshold)
	simulated.usualSize, simulated.sizeSlope = stat.LinearRegression(l.z, l.scratch, nil, false)
	fit.volatility = simulated
	return fit, nil
}

// descendPastKinks minimises the loss of a fit with ranges. The loss has a kink wherever g = c·R_t/r_t, and its
// minimum may lie on one. With g held it is smooth, so the search holds g and frees it in turn, until neither gains.
func (f *Fitter) descendPastKinks(x []float64) (loss float64, converged bool) {
	const asymmetry, mostTurns = 3, 20
	// A smooth descent settles within this many evaluations. One that takes more is stepping to and fro across a kink.
	const patience = 8
	loss, converged = f.solver.MinimizeWithin(patience, &f.likelihood, x, f.box, tolerance)
	if converged {
		return loss, true
	}
	held := newton.Box{Lower: slices.Clone(f.box.Lower), Upper: slices.Clone(f.box.Upper)}
	for range mostTurns {
		held.Lower[asymmetry], held.Upper[asymmetry] = x[asymmetry], x[asymmetry]
		lossWhileHeld, isSettled := f.solver.Minimize(&f.likelihood, x, held, tolerance)
		loss, converged = f.solver.MinimizeWithin(patience, &f.likelihood, x, f.box, tolerance)
		if converged || isSettled && lossWhileHeld-loss < 10*tolerance {
			return loss, true
		}
	}
	return loss, false
}

// WalkRanges is Walk for days that have ranges too. It is given each range over its day's σ, and turns those into ranges.
func (f *Fit) WalkRanges(sigma float64, errors, ranges []float64) {
	for day := range errors {
		errors[day] *= sigma
		ranges[day] *= sigma
		sigma = f.sigmaUnit * nextScale(&f.coefficients, sigma/f.sigmaUnit, ranges[day]/f.rangeUnit, errors[day]/f.unit)
	}
}
