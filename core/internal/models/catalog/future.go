package catalog

import (
	"math"

	"tailweight/core/internal/numeric/dist"
)

// Future draws the returns of successive days. It reports false if the model's
// VaR stopped being a loss on the way.
type Future func(random *dist.Random, returns []float64) bool

// Future gives the model's way to draw the days from t on, or nil if it has no
// recursion. A model with an error law draws from it. The others redraw the
// window's standardised returns, each scaled by the path's own σ or VaR.
func (e Estimate) Future(t int) Future {
	switch v := e.Volatility; {
	case e.Err != nil:
		return nil
	case e.recursions != nil:
		return e.quantileFuture(e.recursions(t), redraw(e.Standardised()))
	case v == nil:
		return nil
	case e.Errors != nil:
		return e.volatilityFuture(v.Sigmas[t], e.Errors.Draw)
	default:
		return e.volatilityFuture(v.Sigmas[t], redraw(v.Residuals()))
	}
}

type drawer func(random *dist.Random, errors []float64)

func redraw(pool []float64) drawer {
	return func(random *dist.Random, errors []float64) {
		for i := range errors {
			errors[i] = pool[random.Index(len(pool))]
		}
	}
}

func (e Estimate) volatilityFuture(sigma float64, draw drawer) Future {
	return func(random *dist.Random, returns []float64) bool {
		draw(random, returns)
		e.Volatility.Walk(sigma, returns)
		for day := range returns {
			returns[day] += e.Mean
		}
		return true
	}
}

// recursion is a CAViaR recursion with its current quantile.
type recursion struct{ intercept, gain, loss, persistence, quantile float64 }

// newRecursion takes the parameters of either specification: SAV has one slope for both signs.
func newRecursion(params []float64, quantile float64) recursion {
	last := len(params) - 1
	return recursion{params[0], params[1], params[last-1], params[last], quantile}
}

func (e Estimate) quantileFuture(start []recursion, draw drawer) Future {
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
			returns[day] = r + e.Mean
			for i := range levels {
				l := &levels[i]
				l.quantile = l.intercept + l.gain*gain + l.loss*(gain-r) + l.persistence*l.quantile
				if i == 0 || l.quantile > valueAtRisk {
					valueAtRisk = l.quantile
				}
			}
		}
		return true
	}
}
