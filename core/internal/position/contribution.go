package position

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Window is a run of a portfolio's returns, split into its parts.
type Window struct {
	parts   [][]float64 // weighted, and less their means; they add up to the position's
	means   []float64
	returns []float64
}

// Split gives the n returns from first on. With sampleMean, each part's mean is set apart.
func (p *Position) Split(first, n int, sampleMean bool) Window {
	w := Window{means: make([]float64, len(p.Holdings)), returns: make([]float64, n)}
	for i, h := range p.Holdings {
		part := floats.ScaleTo(make([]float64, n), h.Weight, h.Returns[first:first+n])
		for t, r := range p.Returns[first : first+n] {
			if p.Logarithmic && r != 0 {
				part[t] *= r / toSimple(r)
			}
		}
		if sampleMean {
			w.means[i] = stat.Mean(part, nil)
			floats.AddConst(-w.means[i], part)
		}
		floats.Add(w.returns, part)
		w.parts = append(w.parts, part)
	}
	return w
}

// CovarianceShares gives each part's share of the variance.
func (w Window) CovarianceShares() (shares []float64) {
	for _, part := range w.parts {
		shares = append(shares, stat.Covariance(part, w.returns, nil))
	}
	return normalised(shares)
}

// TailShares gives each part's share of the sum of the k lowest ratios r_t/|VaR_t|.
func (w Window) TailShares(ratios []float64, k int) []float64 {
	days := make([]int, len(ratios))
	for t := range days {
		days[t] = t
	}
	slices.SortStableFunc(days, func(a, b int) int { return cmp.Compare(ratios[a], ratios[b]) })
	shares := make([]float64, len(w.parts))
	for _, t := range days[:k] {
		for i, part := range w.parts {
			if w.returns[t] != 0 {
				shares[i] += ratios[t] * part[t] / w.returns[t]
			}
		}
	}
	return normalised(shares)
}

func normalised(shares []float64) []float64 {
	floats.Scale(1/floats.Sum(shares), shares)
	return shares
}

// Contributions splits an ES over that many steps by the shares. Each part keeps its own mean.
func (w Window) Contributions(shares []float64, es float64, steps int) []float64 {
	drifts := floats.ScaleTo(make([]float64, len(shares)), float64(steps), w.means)
	floats.AddScaled(drifts, es-floats.Sum(drifts), shares)
	return drifts
}

// Alone gives the n returns from first on of one part, held by itself at its weight.
func (p *Position) Alone(part, first, n int) []float64 {
	h := p.Holdings[part]
	returns := floats.ScaleTo(make([]float64, n), h.Weight, h.Returns[first:first+n])
	for t, r := range returns {
		if p.Logarithmic {
			returns[t] = 100 * math.Log1p(r/100)
		}
	}
	return returns
}

// Correlations gives those of the parts' own returns. A constant part has NaN.
func (p *Position) Correlations(first, n int) [][]float64 {
	units, matrix := make([][]float64, len(p.Holdings)), make([][]float64, len(p.Holdings))
	for i, h := range p.Holdings {
		unit := slices.Clone(h.Returns[first : first+n])
		floats.AddConst(-stat.Mean(unit, nil), unit)
		floats.Scale(1/floats.Norm(unit, 2), unit)
		units[i], matrix[i] = unit, make([]float64, len(units))
		for j, other := range units[:i+1] {
			matrix[i][j] = min(max(floats.Dot(unit, other), -1), 1)
			matrix[j][i] = matrix[i][j]
		}
	}
	return matrix
}
