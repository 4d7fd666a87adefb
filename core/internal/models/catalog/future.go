package catalog

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/numeric/dist"
)

// Future draws the returns of successive days. It reports false if the model's
// VaR stopped being a loss on the way.
type Future func(random *dist.Random, returns []float64) bool

// ErrorSource says where the errors of a Future come from.
type ErrorSource int

// The sources of errors.
const (
	FromDistribution ErrorSource = iota // the fitted one
	FromWindow                          // its standardised returns
	FromBoth
)

// Future gives the way to draw the days from t on, of a model that [Model.Simulates] and whose fit did not fail.
func (e *Estimate) Future(t int) (Future, ErrorSource) {
	isCentred := !e.panel.settings.KeepsDrift
	return e.withMean(e.fit.(simulator), t, pathRules{centres: isCentred, mixes: isCentred})
}

func (e *Estimate) withMean(s simulator, t int, rules pathRules) (Future, ErrorSource) {
	aboutMean, source := s.future(e, t, rules)
	return func(random *dist.Random, returns []float64) bool {
		isSound := aboutMean(random, returns)
		e.Mean.AddTo(t, returns)
		return isSound
	}, source
}

// pathRules say how errors are drawn.
type pathRules struct {
	// centres takes the mean out of errors that are redrawn, or the paths would drift as the window did.
	centres bool
	// mixes lets a model that leans on a distribution redraw the window's errors too.
	mixes bool
}

func (r pathRules) pool(errors []float64) []float64 {
	if r.centres {
		floats.AddConst(-stat.Mean(errors, nil), errors)
	}
	return errors
}

type drawer func(random *dist.Random, errors []float64)

func redraw(pool []float64) drawer {
	return func(random *dist.Random, errors []float64) {
		for i := range errors {
			errors[i] = pool[random.Index(len(pool))]
		}
	}
}

// mix draws each error from the pool with the given chance, and otherwise from the distribution.
func mix(pool []float64, chance float64, distribution dist.Distribution) drawer {
	return func(random *dist.Random, errors []float64) {
		for i := range errors {
			if random.Share() < chance {
				errors[i] = pool[random.Index(len(pool))]
			} else {
				distribution.Draw(random, errors[i:i+1])
			}
		}
	}
}

// walk scales each error by the path's own σ.
func (v *Volatility) walk(t int, draw drawer) Future {
	fit, sigma := v.Fit, v.Sigmas[t]
	if v.ranges != nil {
		fit = fit.WithoutRanges(v.window, v.ranges, v.Sigmas)
	}
	return func(random *dist.Random, returns []float64) bool {
		draw(random, returns)
		fit.Walk(sigma, returns)
		return true
	}
}

// plainPathCost is the PathCost of a model with no volatility, whose draws are quick.
const plainPathCost = 0.4

// recursion is a CAViaR recursion with its current quantile.
type recursion struct{ intercept, gain, loss, persistence, quantile float64 }

// newRecursion takes the parameters of either specification: SAV has one slope for both signs.
func newRecursion(params []float64, quantile float64) recursion {
	last := len(params) - 1
	return recursion{params[0], params[1], params[last-1], params[last], quantile}
}

// quantileFuture scales each redrawn error by the path's own VaR, which is the highest of the recursions.
func quantileFuture(e *Estimate, start []recursion, rules pathRules) (Future, ErrorSource) {
	draw := redraw(rules.pool(e.standardised()))
	levels, highest := make([]recursion, len(start)), math.Inf(-1)
	for _, level := range start {
		highest = max(highest, level.quantile)
	}
	return func(random *dist.Random, returns []float64) bool {
		draw(random, returns)
		copy(levels, start)
		valueAtRisk := highest
		for day, ratio := range returns {
			if !(valueAtRisk < 0) {
				return false
			}
			r := -valueAtRisk * ratio
			gain := 0.5 * (math.Abs(r) + r)
			returns[day] = r
			for i := range levels {
				l := &levels[i]
				l.quantile = l.intercept + l.gain*gain + l.loss*(gain-r) + l.persistence*l.quantile
				if i == 0 || l.quantile > valueAtRisk {
					valueAtRisk = l.quantile
				}
			}
		}
		return true
	}, FromWindow
}
