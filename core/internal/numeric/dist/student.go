// Package dist holds error distributions with mean 0 and variance 1, and their
// lower tails in closed form. A tail is the α-quantile and the mean below it.
package dist

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// NormalTail gives the standard normal's tail: ES = −φ(q)/α.
func NormalTail(alpha float64) (quantile, es float64) {
	quantile = distuv.UnitNormal.Quantile(alpha)
	return quantile, -distuv.UnitNormal.Prob(quantile) / alpha
}

func student(nu float64) distuv.StudentsT {
	return distuv.StudentsT{Sigma: math.Sqrt((nu - 2) / nu), Nu: nu}
}

// StudentDensity gives the density of Student's t with nu > 2 degrees of freedom.
func StudentDensity(nu, x float64) float64 { return student(nu).Prob(x) }

// StudentQuantile gives the p-quantile of Student's t.
func StudentQuantile(nu, p float64) float64 { return student(nu).Quantile(p) }

// StudentTail gives the tail of Student's t.
func StudentTail(nu, alpha float64) (quantile, es float64) {
	quantile = StudentQuantile(nu, alpha)
	return quantile, studentMoment(nu, quantile) / alpha
}

// StudentMeanAbs gives E|z| under Student's t.
func StudentMeanAbs(nu float64) float64 { return -2 * studentMoment(nu, 0) }

// studentMoment gives the integral of z·f(z) up to x: −f(x)(ν−2+x²)/(ν−1).
func studentMoment(nu, x float64) float64 {
	return -StudentDensity(nu, x) * (nu - 2 + x*x) / (nu - 1)
}

// SkewTail gives the tail of Hansen's (1994) skewed t, for |lambda| < 1. With f
// Student's density, a = 2λ·E|z| and b² = 1 + 3λ² − a², its density is
// b·f((bz+a)/(1−λ)) below the mode −a/b and b·f((bz+a)/(1+λ)) above it.
func SkewTail(nu, lambda, alpha float64) (quantile, es float64) {
	a, b := skewConstants(nu, lambda)
	if left := 1 - lambda; alpha < left/2 {
		quantile, es = StudentTail(nu, alpha/left)
		return (left*quantile - a) / b, (left*es - a) / b
	}
	// The mean is zero, so the lower tail balances the upper, which is all on one side.
	mirrored, beyond := StudentTail(nu, (1-alpha)/(1+lambda))
	return -((1+lambda)*mirrored + a) / b, ((1+lambda)*beyond + a) / b * (1 - alpha) / alpha
}

func skewConstants(nu, lambda float64) (a, b float64) {
	a = 2 * lambda * StudentMeanAbs(nu)
	return a, math.Sqrt(1 + 3*lambda*lambda - a*a)
}
