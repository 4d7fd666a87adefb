package garch

import (
	"math"

	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/vec"
)

// likelihood is the negative log-likelihood of returns in the volatility's unit.
// Its variables are the volatility's, then the distribution's.
type likelihood struct {
	Model
	daily
	unit float64
	slab vec.Slab

	coefficients coefficients // at the latest Value
	duals        []hyperdual.Number
	kinks        []newton.Kink
	moved        []movedPaths
}

func (l *likelihood) load(window []float64) {
	l.unit = l.Volatility.unit(window)
	if len(l.z) != len(window) {
		cross, by, adjoint := make([][]float64, 2), &l.sensitivity, &l.adjoint
		l.slab.Carve(len(window), &l.returns, &l.precision, &l.z, &l.slope, &l.curve, &l.scratch,
			&cross[0], &cross[1], &by[0], &by[1], &by[2], &by[3], &adjoint[0], &adjoint[1], &adjoint[2])
		l.cross = cross[:len(l.Distribution.names())]
	}
	l.returns = vec.Scaled(l.returns, 1/l.unit, window)
}

// seed gives x as numbers that carry derivatives in variables i and j.
func (l *likelihood) seed(x []float64, i, j int) []hyperdual.Number {
	l.duals = l.duals[:0]
	for k := range x {
		l.duals = append(l.duals, variable(x, k, i, j))
	}
	return l.duals
}

func (l *likelihood) split(x []float64) (ofVolatility, ofErrors []float64) {
	return x[:len(x)-len(l.cross)], x[len(x)-len(l.cross):]
}

func (l *likelihood) coefficientsAt(ofVolatility []float64) (c coefficients) {
	if s, isStated := l.Volatility.(*stated); isStated {
		return s.paramsAt(ofVolatility)
	}
	for k, dual := range l.Volatility.(tuned).coefficients(l.seed(ofVolatility, 0, 0)) {
		c[k] = dual.Real
	}
	return c
}

func (l *likelihood) Value(x []float64) float64 {
	ofVolatility, ofErrors := l.split(x)
	l.coefficients = l.coefficientsAt(ofVolatility)
	loss, days := l.Volatility.filter(l.coefficients, l.news, l.precision)
	if days < len(l.returns) {
		return math.Inf(1)
	}
	vec.Mul(l.z, l.returns, l.precision)
	if l.prior != nil {
		loss += l.prior.penalty(x)
	}
	return loss + l.Distribution.loss(ofErrors, &l.daily)
}

func (l *likelihood) Terms(x []float64) []float64 {
	l.Value(x)
	_, ofErrors := l.split(x)
	errors, sd := l.Distribution.at(ofErrors)
	terms := make([]float64, len(l.z))
	for t, z := range l.z {
		terms[t] = -math.Log(l.precision[t]/sd) - errors.LogDensity(z/sd)
	}
	return terms
}

func (l *likelihood) Params(x []float64) []float64 {
	ofVolatility, ofErrors := l.split(x)
	errors, _ := l.Distribution.at(ofErrors)
	return append(l.Volatility.report(l.coefficientsAt(ofVolatility), l.unit, errors), l.Distribution.report(ofErrors)...)
}

func (l *likelihood) Derivatives(x, gradient, hessian []float64) {
	ofVolatility, ofErrors := l.split(x)
	first, by := len(ofVolatility), l.Distribution.differentiate(ofErrors, &l.daily)
	for i := range ofErrors {
		gradient[first+i] = by.gradient[i]
		copy(hessian[(first+i)*len(x)+first:], by.hessian[i][:i+1])
	}
	if v, isTuned := l.Volatility.(tuned); isTuned {
		l.exactDerivatives(v, x, gradient, hessian)
	} else {
		l.numericalDerivatives(x, gradient, hessian)
	}
	if l.prior != nil {
		l.prior.addDerivatives(x, gradient, hessian)
	}
}

// exactDerivatives fills in the rest: first in the recursion's coefficients,
// then by the chain rule in the search's variables.
func (l *likelihood) exactDerivatives(v tuned, x, gradient, hessian []float64) {
	var slope [4]float64
	var curve, cross [4][4]float64
	m := v.differentiate(l.coefficients, &l.daily)
	vec.Dots(slope[:], l.slope, l.sensitivity[:])
	for k, series := range l.cross {
		vec.Dots(cross[k][:], series, l.sensitivity[:])
	}
	products := weightedProducts(l.curve, &l.sensitivity)
	for a := range curve {
		for b := range a + 1 {
			curve[a][b] = products[a][b] + m[a][b] + m[b][a]
			curve[b][a] = curve[a][b]
		}
	}
	ofVolatility, _ := l.split(x)
	for i := range ofVolatility {
		var byI [4]float64
		for j := range i + 1 {
			c, sum := v.coefficients(l.seed(ofVolatility, i, j)), 0.0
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

// weightedProducts gives Σ weight_t·x_{a,t}·x_{b,t} for b ≤ a, in one pass.
func weightedProducts(weights []float64, x *[4][]float64) [4][4]float64 {
	n := len(weights)
	x0, x1, x2, x3 := x[0][:n], x[1][:n], x[2][:n], x[3][:n]
	var h00, h10, h11, h20, h21, h22, h30, h31, h32, h33 float64
	for t, weight := range weights {
		a, b, c, d := x0[t], x1[t], x2[t], x3[t]
		w := weight * a
		h00, h10, h20, h30 = h00+w*a, h10+w*b, h20+w*c, h30+w*d
		w = weight * b
		h11, h21, h31 = h11+w*b, h21+w*c, h31+w*d
		w = weight * c
		h22, h32, h33 = h22+w*c, h32+w*d, h33+weight*d*d
	}
	return [4][4]float64{{h00}, {h10, h11}, {h20, h21, h22}, {h30, h31, h32, h33}}
}
