// Package textbook reads VaR and ES off a sample of returns, in the ways that a
// course teaches. The sample may be a volatility model's standardised residuals.
package textbook

import (
	"cmp"
	"math"
	"slices"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/empirical"
)

// WeightRounding is the share of α by which a sum of weights may fall short of it, and still reach it.
const WeightRounding = 1e-12

// AgeWeighted gives the tail when the return of age j, 0 for the last, weighs λ^j
// (Boudoukh, Richardson and Whitelaw 1998). VaR is the first return, from the worst
// up, at which the weights reach α, and ES the mean of exactly α of weight.
func AgeWeighted(returns []float64, alpha, lambda float64) (valueAtRisk, shortfall float64) {
	type day struct{ r, weight float64 }
	days := make([]day, len(returns))
	for t, weight := range AgeWeights(len(returns), lambda) {
		days[t] = day{returns[t], weight}
	}
	slices.SortFunc(days, func(a, b day) int { return cmp.Compare(a.r, b.r) })
	left := alpha
	for _, d := range days {
		taken := min(left, d.weight)
		valueAtRisk, shortfall, left = d.r, shortfall+taken*d.r/alpha, left-taken
		if left <= WeightRounding*alpha {
			break
		}
	}
	return valueAtRisk, min(valueAtRisk, shortfall)
}

// AgeWeights gives the weights of n returns, oldest first. They add up to 1.
func AgeWeights(n int, lambda float64) []float64 {
	weights, weight, total := make([]float64, n), 1.0, 0.0
	for t := range slices.Backward(weights) {
		weights[t] = weight
		total += weight
		weight *= lambda
	}
	for t := range weights {
		weights[t] /= total
	}
	return weights
}

// Moments describe a sample.
type Moments empirical.Moments

// MomentsOf gives a sample's moments, about its own mean.
func MomentsOf(returns []float64) Moments { return Moments(empirical.MomentsOf(returns)) }

// CornishFisher gives the tail of SD·q(z) for a normal z, where
//
//	q(z) = z + S(z²−1)/6 + K(z³−3z)/24 − S²(2z³−5z)/36.
func (m Moments) CornishFisher(alpha float64) (valueAtRisk, shortfall float64) {
	z, normal := dist.NormalTail(alpha)
	s, k := m.Skewness, m.ExcessKurtosis
	return m.SD * (z + s*(z*z-1)/6 + k*(z*z*z-3*z)/24 - s*s*(2*z*z*z-5*z)/36),
		m.SD * normal * (1 + s*z/6 + k*(z*z-1)/24 - s*s*(2*z*z-1)/36)
}

// farthestZ leaves less than a millionth of the probability outside.
const farthestZ = 5

// Monotone reports whether q rises with z, as a quantile must.
func (m Moments) Monotone() bool {
	s, k := m.Skewness, m.ExcessKurtosis
	a, b, c := k/8-s*s/6, s/3, 1-k/8+5*s*s/36
	slope := func(z float64) float64 { return a*z*z + b*z + c }
	least := min(slope(-farthestZ), slope(farthestZ))
	if vertex := -b / (2 * a); math.Abs(vertex) < farthestZ {
		least = min(least, slope(vertex))
	}
	return least >= 0
}
