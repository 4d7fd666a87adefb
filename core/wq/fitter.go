package wq

import (
	"errors"
	"math"
	"slices"

	"tailweight/core/internal/numeric/newton"
)

// Errors that Fitter.Fit gives.
var (
	ErrInput = errors.New("the weights need a known estimator, a level between 0 and 1, " +
		"and two or more finite quantiles for each finite return")
	ErrDegenerate = errors.New("every return equals its VaR, so there is no tail to fit weights to")
	ErrInfeasible = errors.New("no weights were found that keep ES negative on every day")
)

const (
	// tolerance is the fall in the summed score at which a search stops.
	tolerance = 1e-9
	// tie is the gain for which one optimum replaces another. Several starts can
	// give the same weights, and rounding must not choose between them.
	tie = 1e-5
	// fewViolations is the expected count below which a window is short.
	fewViolations = 25
	// poleDepth is the depth below which a fit has run into the score's pole, and only
	// leastCost has stopped it.
	poleDepth = 10 * leastCost
)

// Fitter fits the estimators by Newton's method, each from the narrower one that it
// contains: SANoBC, SABC, EW and then UNC. Beta is searched for around UNC.
//
// It keeps memory between calls but no estimates, so a fit depends on its data alone.
// It is not safe for concurrent use.
type Fitter struct {
	alpha  float64
	score  score
	solver newton.Solver
	beta   betaSearch
}

// NewFitter makes a Fitter for ES at level alpha.
func NewFitter(alpha float64) *Fitter { return &Fitter{alpha: alpha} }

// candidate is a fit in the units of the score.
type candidate struct {
	x    []float64 // the intercept, then the weights
	a, b float64
	loss float64
}

// Fit gives a fit or an error for each estimator. The quantiles must be
// rearranged, and their first len(window) days are the window's.
//
// The losses nest: UNC ≤ Beta, and UNC ≤ EW ≤ SABC ≤ SANoBC.
func (f *Fitter) Fit(window []float64, quantiles [][]float64, estimators []Estimator) ([]Fit, []error) {
	fits, errs := make([]Fit, len(estimators)), make([]error, len(estimators))
	err := f.score.load(window, quantiles, f.alpha)
	var found [len(names)]candidate
	if err == nil && !slices.ContainsFunc(estimators, func(e Estimator) bool { return e != SANoBC }) {
		found[SANoBC] = newAverage(&f.score).candidate([]float64{0, 1})
	} else if err == nil {
		found[SANoBC], found[SABC], found[EW] = f.fitAverages()
		if slices.Contains(estimators, Beta) || slices.Contains(estimators, UNC) {
			found[UNC], found[Beta] = f.fitWeights(found[EW])
		}
	}
	for i, estimator := range estimators {
		switch {
		case err != nil || !estimator.known():
			errs[i] = ErrInput
		case f.score.degenerate && estimator != SANoBC:
			errs[i] = ErrDegenerate
		case estimator != SANoBC && !(found[estimator].loss < math.Inf(1)):
			errs[i] = ErrInfeasible
		default:
			fits[i] = f.score.unscale(found[estimator])
		}
	}
	return fits, errs
}

// fitAverages fits the estimators with equal weights, each from the one before.
func (f *Fitter) fitAverages() (plain, corrected, scaled candidate) {
	s, inf := &f.score, math.Inf(1)
	line := newAverage(s)
	plain = line.candidate([]float64{0, 1})

	x := []float64{max(0, safeDepth-s.leastMean), 1}
	f.solver.Minimize(line, x, newton.Box{Lower: []float64{-inf, 1}, Upper: []float64{inf, 1}}, tolerance)
	corrected = better(plain, line.candidate(x))

	f.solver.Minimize(line, x, newton.Box{Lower: []float64{-inf, 0}, Upper: []float64{inf, inf}}, tolerance)
	return plain, corrected, better(corrected, line.candidate(x))
}

// fitWeights fits UNC from equal weights, and Beta by a search around UNC.
func (f *Fitter) fitWeights(equal candidate) (free, beta candidate) {
	free = f.fitFree(equal)
	if f.alpha*float64(len(f.score.cost)) < fewViolations || log2Sum(free.x) != 0 {
		free = f.restartFree(free)
	}
	beta = f.beta.fit(&f.score, &f.solver, free.x)
	if beta.loss < free.loss {
		// The score is not convex, so Beta may have found a better basin.
		free = f.fitFree(beta)
	}
	return free, beta
}

func (f *Fitter) fitFree(start candidate) candidate {
	x := slices.Clone(start.x)
	f.solver.Minimize(&f.score, x, f.score.box, tolerance)
	return better(candidate{x: start.x, loss: start.loss}, candidate{x: x, loss: f.score.exact(x)})
}

// restartFree tries UNC from all weight on the lowest, middle or highest level, and from
// twice that on the highest. The score has several basins when a few days dominate it,
// as a short window or an unusual sum of weights suggests.
func (f *Fitter) restartFree(best candidate) candidate {
	s, m := &f.score, len(best.x)-1
	for _, start := range []struct {
		level  int
		weight float64
	}{{1, 1}, {(m + 1) / 2, 1}, {m, 1}, {m, 2}} {
		x := make([]float64, m+1)
		x[0], x[start.level] = max(0, safeDepth-start.weight*slices.Min(s.columns[start.level])), start.weight
		f.solver.Minimize(s, x, s.box, tolerance)
		// A search that ends beside the score's pole has found nothing sensible.
		if loss := s.exact(x); loss < best.loss-tie && slices.Min(s.depth) > poleDepth {
			best = candidate{x: x, loss: loss}
		}
	}
	return best
}

func better(old, next candidate) candidate {
	if next.loss < old.loss {
		return next
	}
	return old
}
