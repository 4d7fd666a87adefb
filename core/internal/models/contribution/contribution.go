// Package contribution splits a portfolio's risk among its assets. Each rule takes the assets' pieces
// of the window's returns, w_i·R_{t,i}, and gives shares that add up to 1. Where the portfolio has no
// risk to split, the shares are not finite.
package contribution

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/numeric/order"
)

// filterDecay is RiskMetrics' λ.
const filterDecay = 0.94

// ByCovariance gives (Cw)_i·w_i / w′Cw, with C the window's covariance matrix.
func ByCovariance(pieces [][]float64) (shares []float64) {
	whole := sum(pieces)
	for _, piece := range pieces {
		shares = append(shares, stat.Covariance(piece, whole, nil))
	}
	return normalised(shares)
}

// ByEWMA is ByCovariance for the next step's EWMA covariance, which starts from the window's mean products.
func ByEWMA(pieces [][]float64, decay float64) (shares []float64) {
	whole := sum(pieces)
	for _, piece := range pieces {
		covariance := floats.Dot(piece, whole) / float64(len(whole))
		for t, r := range whole {
			covariance = decay*covariance + (1-decay)*piece[t]*r
		}
		shares = append(shares, covariance)
	}
	return normalised(shares)
}

// ByVolatility is ByCovariance for C_ij = ρ_ij·σ_i·σ_j. Here σ_i is the asset's next EWMA volatility,
// and ρ is the correlation of the returns after each is divided by its own step's volatility.
func ByVolatility(pieces [][]float64) []float64 {
	rescaled := make([][]float64, len(pieces))
	for i, piece := range pieces {
		residuals, nextSigma := standardise(piece)
		rescaled[i] = centred(residuals, nextSigma)
	}
	return ByCovariance(rescaled)
}

// ByStandAlone starts from each asset's ES alone, s_i, and takes off its part of the diversification. With E the portfolio's ES
// and ρ as in ByVolatility, asset i contributes
//
//	s_i − (Σs − E)·d_i/Σd,    d_i = s_i·(1 − (ρs)_i/√(s′ρs)).
//
// These are Euler's contributions where returns are elliptical. One exceeds s_i only if E exceeds Σs. The ES are positive losses.
func ByStandAlone(pieces [][]float64, alone []float64, whole float64) []float64 {
	scaled := make([][]float64, len(pieces))
	for i, piece := range pieces {
		residuals, _ := standardise(piece)
		scaled[i] = centred(residuals, alone[i])
	}
	together, total := sum(scaled), floats.Sum(alone)
	spread, savings := floats.Norm(together, 2), slices.Clone(alone)
	for i := range savings {
		// A perfect hedge saves all of each asset's risk.
		if spread > 0 {
			savings[i] -= floats.Dot(scaled[i], together) / spread
		}
	}
	contributions := slices.Clone(alone)
	if saved := floats.Sum(savings); saved > 1e-9*total {
		floats.AddScaled(contributions, (whole-total)/saved, savings)
	}
	return normalised(contributions)
}

// centred takes the mean out of some residuals, and gives them that length as a vector.
func centred(residuals []float64, length float64) []float64 {
	floats.AddConst(-stat.Mean(residuals, nil), residuals)
	// An asset that never moves has no correlation, and needs none.
	if size := floats.Norm(residuals, 2); size > 0 {
		floats.Scale(length/size, residuals)
	}
	return residuals
}

// standardise divides each return by its EWMA volatility.
func standardise(returns []float64) (residuals []float64, nextSigma float64) {
	residuals = make([]float64, len(returns))
	variance := floats.Dot(returns, returns) / float64(len(returns))
	// The variance would underflow in a long run of zeros.
	least := variance * 1e-100
	for t, r := range returns {
		if r != 0 {
			residuals[t] = r / math.Sqrt(variance)
		}
		variance = max(least, filterDecay*variance+(1-filterDecay)*r*r)
	}
	return residuals, math.Sqrt(variance)
}

// ByTail gives each asset's share of the sum of the k worst returns.
func ByTail(pieces [][]float64, k int) []float64 {
	return ByWeightedTail(pieces, slices.Repeat([]float64{1}, len(pieces[0])), float64(k))
}

// ByWeightedTail is ByTail for steps that have weights. The tail is the worst returns, up to that much weight.
func ByWeightedTail(pieces [][]float64, weights []float64, inTail float64) []float64 {
	whole := sum(pieces)
	steps := order.Indices(len(whole), func(a, b int) int { return cmp.Compare(whole[a], whole[b]) })
	shares := make([]float64, len(pieces))
	for _, t := range steps {
		taken := min(inTail, weights[t])
		for i, piece := range pieces {
			shares[i] += taken * piece[t]
		}
		inTail -= taken
		if inTail <= 0 {
			break
		}
	}
	return normalised(shares)
}

func sum(pieces [][]float64) []float64 {
	whole := make([]float64, len(pieces[0]))
	for _, piece := range pieces {
		floats.Add(whole, piece)
	}
	return whole
}

func normalised(shares []float64) []float64 {
	floats.Scale(1/floats.Sum(shares), shares)
	return shares
}
