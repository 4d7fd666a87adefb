package garch

import (
	"math"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/vec"
)

// named is a model under its name in the catalog.
type named struct {
	name string
	Model
}

func (n named) String() string { return n.name }

var (
	garchT      = named{"GARCH-t", Model{Volatility: GARCH, Distribution: Student{}}}
	egarchT     = named{"EGARCH-t", Model{Volatility: EGARCH, Distribution: Student{}}}
	gjrT        = named{"GJR-GARCH-t", Model{Volatility: GJR, Distribution: Student{}}}
	skewT       = named{"GARCH-Skew-t", Model{Volatility: GARCH, Distribution: SkewedStudent{}}}
	garchNormal = named{"GARCH-Normal", Model{Volatility: GARCH, Distribution: Normal{}}}
	ewmaNormal  = named{"EWMA-Normal", Model{Volatility: EWMA(0.94), Distribution: Normal{}}}
	studentT    = named{"Student-t", Model{Volatility: Constant, Distribution: Student{}}}
)

// plain is the models as the textbooks write them. It gives the negative
// log-likelihood and the next day's σ, from a given first variance.
func plain(model named, params, returns []float64, variance float64) (loss, sigma float64) {
	if model == studentT {
		variance = params[0] * params[0] * params[1] / (params[1] - 2)
	}
	for _, r := range returns {
		sigma = math.Sqrt(variance)
		loss -= math.Log(plainDensity(model, params, r/sigma) / sigma)
		variance = plainVariance(model, params, r, variance)
	}
	return loss, math.Sqrt(variance)
}

func plainVariance(model named, p []float64, r, variance float64) float64 {
	switch z := r / math.Sqrt(variance); {
	case model == studentT:
		return variance
	case model == ewmaNormal:
		return (1-p[0])*r*r + p[0]*variance
	case model == egarchT:
		return math.Exp(p[0] + p[1]*(math.Abs(z)-dist.StudentMeanAbs(p[3])) + p[4]*z + p[2]*math.Log(variance))
	case model == gjrT && r < 0:
		return p[0] + (p[1]+p[4])*r*r + p[2]*variance
	}
	return p[0] + p[1]*r*r + p[2]*variance
}

func plainDensity(model named, p []float64, z float64) float64 {
	switch model {
	case ewmaNormal, garchNormal:
		return math.Exp(-z*z/2) / math.Sqrt(2*math.Pi)
	case studentT:
		return dist.StudentDensity(p[1], z)
	case skewT:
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

func firstVariance(returns []float64) float64 { return math.Pow(vec.RootMeanSquare(returns), 2) }
