package garch

import (
	"math"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/vec"
)

// plain is the models as the textbooks write them. It gives the negative
// log-likelihood and the next day's σ, from a given first variance.
func plain(model Model, params, returns []float64, variance float64) (loss, sigma float64) {
	for _, r := range returns {
		sigma = math.Sqrt(variance)
		loss -= math.Log(plainDensity(model, params, r/sigma) / sigma)
		variance = plainVariance(model, params, r, variance)
	}
	return loss, math.Sqrt(variance)
}

func plainVariance(model Model, p []float64, r, variance float64) float64 {
	switch z := r / math.Sqrt(variance); {
	case model == EWMA:
		return (1-p[0])*r*r + p[0]*variance
	case model == EGARCHT:
		return math.Exp(p[0] + p[1]*(math.Abs(z)-dist.StudentMeanAbs(p[3])) + p[4]*z + p[2]*math.Log(variance))
	case model == GJRT && r < 0:
		return p[0] + (p[1]+p[4])*r*r + p[2]*variance
	}
	return p[0] + p[1]*r*r + p[2]*variance
}

func plainDensity(model Model, p []float64, z float64) float64 {
	switch model {
	case EWMA:
		return math.Exp(-z*z/2) / math.Sqrt(2*math.Pi)
	case SkewT:
		nu, lambda := p[3], p[4]
		a := 2 * lambda * dist.StudentMeanAbs(nu)
		b := math.Sqrt(1 + 3*lambda*lambda - a*a)
		if z < -a/b {
			lambda = -lambda
		}
		return b * dist.StudentDensity(nu, (b*z+a)/(1+lambda))
	}
	return dist.StudentDensity(p[3], z)
}

func meanSquare(returns []float64) float64 { return math.Pow(vec.RootMeanSquare(returns), 2) }
