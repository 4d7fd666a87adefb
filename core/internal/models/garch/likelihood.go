package garch

import (
	"math"

	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/numeric/vec"
)

// likelihood is the negative log-likelihood of returns in the volatility's unit,
// with exact derivatives. Its variables are the volatility's, then the law's.
type likelihood struct {
	Model
	daily
	unit float64

	coefficients coefficients // at the latest Value
	duals        []hyperdual.Number
}

func (l *likelihood) load(window []float64) {
	l.unit = l.Volatility.unit(window)
	l.returns = vec.Scaled(l.returns, 1/l.unit, window)
	if len(l.z) == len(window) {
		return
	}
	series := func() []float64 { return make([]float64, len(window)) }
	l.precision, l.z, l.slope, l.curve, l.scratch = series(), series(), series(), series(), series()
	l.cross = [][]float64{series(), series()}[:len(l.Law.names())]
	l.sensitivity = [...][]float64{series(), series(), series(), series()}
	l.adjoint = [...][]float64{series(), series(), series()}
}

// seed gives x as numbers that carry derivatives in variables i and j.
func (l *likelihood) seed(x []float64, i, j int) []hyperdual.Number {
	l.duals = l.duals[:0]
	for k := range x {
		l.duals = append(l.duals, variable(x, k, i, j))
	}
	return l.duals
}

func (l *likelihood) split(x []float64) (ofVolatility, ofLaw []float64) {
	return x[:len(x)-len(l.cross)], x[len(x)-len(l.cross):]
}

func (l *likelihood) coefficientsAt(ofVolatility []float64) (c coefficients) {
	for k, dual := range l.Volatility.coefficients(l.seed(ofVolatility, 0, 0)) {
		c[k] = dual.Real
	}
	return c
}

func (l *likelihood) Value(x []float64) float64 {
	ofVolatility, ofLaw := l.split(x)
	l.coefficients = l.coefficientsAt(ofVolatility)
	loss, days := l.Volatility.filter(l.coefficients, l.returns, l.precision)
	if days < len(l.returns) {
		return math.Inf(1)
	}
	vec.Mul(l.z, l.returns, l.precision)
	if l.prior != nil {
		loss += l.prior.penalty(x)
	}
	return loss + l.Law.loss(ofLaw, &l.daily)
}

func (l *likelihood) Terms(x []float64) []float64 {
	l.Value(x)
	_, ofLaw := l.split(x)
	errors, sd := l.Law.at(ofLaw)
	terms := make([]float64, len(l.z))
	for t, z := range l.z {
		terms[t] = -math.Log(l.precision[t]/sd) - errors.LogDensity(z/sd)
	}
	return terms
}

func (l *likelihood) Params(x []float64) []float64 {
	ofVolatility, ofLaw := l.split(x)
	errors, _ := l.Law.at(ofLaw)
	return append(l.Volatility.report(l.coefficientsAt(ofVolatility), l.unit, errors), l.Law.report(ofLaw)...)
}

func (l *likelihood) Derivatives(x, gradient, hessian []float64) {
	ofVolatility, ofLaw := l.split(x)
	first, by := len(ofVolatility), l.Law.differentiate(ofLaw, &l.daily)
	for i := range ofLaw {
		gradient[first+i] = by.gradient[i]
		copy(hessian[(first+i)*len(x)+first:], by.hessian[i][:i+1])
	}
	l.volatilityDerivatives(x, gradient, hessian)
	if l.prior != nil {
		l.prior.addDerivatives(x, gradient, hessian)
	}
}

// volatilityDerivatives fills in the rest: first in the recursion's coefficients,
// then by the chain rule in the search's variables.
func (l *likelihood) volatilityDerivatives(x, gradient, hessian []float64) {
	var slope [4]float64
	var curve, cross [4][4]float64
	m := l.Volatility.differentiate(l.coefficients, &l.daily)
	for a, sensitivity := range l.sensitivity {
		slope[a] = vec.Dot(l.slope, sensitivity)
		for k, series := range l.cross {
			cross[k][a] = vec.Dot(series, sensitivity)
		}
		vec.Mul(l.scratch, l.curve, sensitivity)
		for b := range a + 1 {
			curve[a][b] = vec.Dot(l.scratch, l.sensitivity[b]) + m[a][b] + m[b][a]
			curve[b][a] = curve[a][b]
		}
	}
	ofVolatility, _ := l.split(x)
	for i := range ofVolatility {
		var byI [4]float64
		for j := range i + 1 {
			c, sum := l.Volatility.coefficients(l.seed(ofVolatility, i, j)), 0.0
			for a := range c {
				byI[a] = c[a].E1mag
				sum += slope[a] * c[a].E1E2mag
				for b := range c {
					sum += curve[a][b] * c[a].E1mag * c[b].E2mag
				}
			}
			hessian[i*len(x)+j] = sum
		}
		gradient[i] = vec.Dot(slope[:], byI[:])
		for k := range l.cross {
			hessian[(len(ofVolatility)+k)*len(x)+i] = vec.Dot(cross[k][:], byI[:])
		}
	}
}
