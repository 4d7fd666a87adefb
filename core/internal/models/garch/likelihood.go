package garch

import (
	"math"

	"gonum.org/v1/gonum/num/hyperdual"

	"tailweight/core/internal/numeric/vec"
)

// likelihood is the negative log-likelihood of returns with a mean square of 1,
// with exact derivatives. Its variables are the volatility's, then the law's.
type likelihood struct {
	volatility volatility
	law        law
	daily

	// At the latest Value:
	coefficients coefficients
	kernel       float64
	duals        []hyperdual.Number
}

func (l *likelihood) load(window []float64, unit float64) {
	l.returns = vec.Scaled(l.returns, 1/unit, window)
	if len(l.z) == len(window) {
		return
	}
	series := func() []float64 { return make([]float64, len(window)) }
	l.precision, l.z, l.slope, l.curve, l.scratch = series(), series(), series(), series(), series()
	l.cross = [][]float64{series(), series()}[:l.law.size()]
	l.sensitivity = [...][]float64{series(), series(), series(), series()}
	l.adjoint = [...][]float64{series(), series(), series()}
}

// seed gives x as numbers that carry derivatives in variables i and j.
func (l *likelihood) seed(x []float64, i, j int) []hyperdual.Number {
	l.duals = l.duals[:0]
	for _, value := range x {
		l.duals = append(l.duals, constant(value))
	}
	l.duals[i].E1mag, l.duals[j].E2mag = 1, 1
	return l.duals
}

func (l *likelihood) split(x []float64) (ofVolatility, ofLaw []float64) {
	return x[:len(x)-l.law.size()], x[len(x)-l.law.size():]
}

func (l *likelihood) coefficientsAt(ofVolatility []float64) (c coefficients) {
	for k, dual := range l.volatility.coefficients(l.seed(ofVolatility, 0, 0)) {
		c[k] = dual.Real
	}
	return c
}

func (l *likelihood) Value(x []float64) float64 {
	ofVolatility, ofLaw := l.split(x)
	l.coefficients = l.coefficientsAt(ofVolatility)
	sumLog, days := l.volatility.filter(l.coefficients, l.returns, l.precision)
	if days < len(l.returns) {
		return math.Inf(1)
	}
	vec.Mul(l.z, l.returns, l.precision)
	f := l.law.density(l.seed(ofLaw, 0, 0))
	l.kernel = f.sumKernel(&l.daily)
	return sumLog + f.power.Real*l.kernel - float64(days)*f.logHeight.Real
}

func (l *likelihood) Derivatives(x, gradient, hessian []float64) {
	l.lawDerivatives(x, gradient, hessian)
	l.volatilityDerivatives(x, gradient, hessian)
}

// lawDerivatives fills in the law's block and the daily derivatives.
func (l *likelihood) lawDerivatives(x, gradient, hessian []float64) {
	ofVolatility, ofLaw := l.split(x)
	first, n := len(ofVolatility), float64(len(l.returns))
	var sums kernelSums
	if f := l.law.density(l.seed(ofLaw, 0, len(ofLaw)-1)); l.law.skewed {
		sums = f.differentiateSkewed(&l.daily)
	} else {
		sums = f.differentiateSymmetric(&l.daily)
	}
	for i := range ofLaw {
		for j := range i + 1 {
			f := l.law.density(l.seed(ofLaw, i, j))
			kernel := hyperdual.Number{
				Real: l.kernel, E1mag: sums.first[i], E2mag: sums.first[j],
				E1E2mag: sums.second[i][j] + sums.byScale*f.scale.E1E2mag + sums.byShift*f.shift.E1E2mag,
			}
			loss := hyperdual.Sub(hyperdual.Mul(f.power, kernel), hyperdual.Scale(n, f.logHeight))
			gradient[first+i], hessian[(first+i)*len(x)+first+j] = loss.E1mag, loss.E1E2mag
		}
	}
}

// volatilityDerivatives fills in the rest: first in the recursion's coefficients,
// then by the chain rule in the search's variables.
func (l *likelihood) volatilityDerivatives(x, gradient, hessian []float64) {
	var slope [4]float64
	var curve, cross [4][4]float64
	m := l.volatility.differentiate(l.coefficients, &l.daily)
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
			c, sum := l.volatility.coefficients(l.seed(ofVolatility, i, j)), 0.0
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
