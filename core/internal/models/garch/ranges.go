package garch

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

// Ranged gives the volatility that WQ-Range rests on. It is [Threshold] with each day's true range R_t in the
// place of |r_t|, as a range says more about a day's volatility than its close does (Parkinson, 1980).
// The factor c is the window's mean |r| over its mean R.
//
// It is fitted with [Fitter.FitRanges]. Since a range is less noisy, its prior reacts more and forgets sooner.
func Ranged(short bool) Model { return thresholdWith(0.95, 0.2, 0.25, true, short) }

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
	f.solver.Kinks = newton.Kinks{Variable: 3, Near: l.kinksNear}
	fit, err := f.fitLoaded()
	if err != nil {
		return Fit{}, err
	}
	fit.rangeUnit = rangeUnit
	return fit, nil
}

// kinksNear lists the loss's kinks in x3 = atanh g. A day has one at u = c·R_t/r_t, if |u| < 1.
// It is atanh w away, with w = (u − g)/(1 − u·g).
func (l *likelihood) kinksNear(reach float64) []newton.Kink {
	n, c := len(l.returns), l.coefficients
	if len(l.kinks) < n {
		l.kinks = make([]newton.Kink, 2*n)
	}
	kinks, returns, sizes, slopes := l.kinks[:n], l.returns, l.sizes[:n], l.slope[:n]
	g, widest, found := -c[2]/c[1], reach/math.Sqrt(1+reach*reach), 0
	byNextScale := 0.0 // the loss's derivative in s_{t+1}
	for t := n - 1; t >= 0; t-- {
		size, r := sizes[t], returns[t]
		if math.Abs(size-g*r) < widest*math.Abs(r-g*size) {
			w, side := math.Abs((size-g*r)/(r-g*size)), math.Copysign(1, r)
			if c[1]*size+c[2]*r < 0 {
				side = -side
			}
			// Two terms of the series for atanh are enough, as the next step measures again from nearer.
			kinks[found] = newton.Kink{Distance: w + w*w*w/3, Side: side, Jump: byNextScale * c[1] * (r*r - size*size) / math.Abs(r)}
			found++
		}
		byNextScale = slopes[t] + c[3]*byNextScale
	}
	return kinks[:found]
}

// WithoutRanges gives the fit that Walk needs, as a simulated day has no range. The window's least-squares
// line of c·R_t/s_t on |r_t|/s_t stands in for it.
func (f Fit) WithoutRanges(window, ranges, sigmas []float64) Fit {
	moves, sizes := make([]float64, len(ranges)), make([]float64, len(ranges))
	for t, trueRange := range ranges {
		precision := f.sigmaUnit / sigmas[t]
		moves[t], sizes[t] = math.Abs(window[t])/f.unit*precision, trueRange/f.rangeUnit*precision
	}
	simulated := f.volatility.(threshold)
	simulated.usualSize, simulated.sizeSlope = stat.LinearRegression(moves, sizes, nil, false)
	f.volatility = simulated
	return f
}

// WalkRanges is Walk for days that have ranges too. It is given each range over its day's σ, and turns those into ranges.
func (f *Fit) WalkRanges(sigma float64, errors, ranges []float64) {
	for day := range errors {
		errors[day] *= sigma
		ranges[day] *= sigma
		sigma = f.sigmaUnit * nextScale(&f.coefficients, sigma/f.sigmaUnit, ranges[day]/f.rangeUnit, errors[day]/f.unit)
	}
}
