package garch

import (
	"math"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/vec"
)

// decay is RiskMetrics' λ for daily returns.
const decay = 0.94

// ewma gives the EWMA model, which has nothing to estimate.
func ewma(window []float64, unit, alpha float64) (Fit, error) {
	fit := Fit{
		Params: []float64{decay}, volatility: quadratic{}, unit: unit,
		coefficients: coefficients{0, 1 - decay, 1 - decay, decay},
	}
	fit.quantile, fit.es = dist.NormalTail(alpha)
	z, precision := vec.Scaled(nil, 1/unit, window), make([]float64, len(window))
	sumLog, days := fit.volatility.filter(fit.coefficients, z, precision)
	vec.Mul(z, z, precision)
	fit.Loss = sumLog + vec.Dot(z, z)/2 + float64(days)*math.Log(unit*math.Sqrt(2*math.Pi))
	if days < len(window) || math.IsInf(fit.Loss, 0) {
		return Fit{}, ErrRange
	}
	return fit, nil
}
