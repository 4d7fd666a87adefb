package diagnostics

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

const (
	shownLags = 20
	// rounding is the relative spread below which values count as all the same.
	rounding = 1e-9
)

// Autocorrelations holds those at lags 1, 2 and so on: up to 20, and to half the
// sample. A list is empty if its values never vary.
type Autocorrelations struct {
	Values  []float64 `json:"values"`
	Squares []float64 `json:"squares"`
	Band    float64   `json:"band"` // 1.96/√n: independent values stay within ± this, 19 times in 20
}

func newAutocorrelations(values, squares []float64) Autocorrelations {
	lags := min(shownLags, len(values)/2)
	band := distuv.UnitNormal.Quantile(1-significance/2) / math.Sqrt(float64(len(values)))
	return Autocorrelations{autocorrelate(values, lags), autocorrelate(squares, lags), band}
}

// autocorrelate gives ρ_k = Σ d_t·d_{t−k} / Σ d_t² for k from 1 to lags, where d
// is the deviation from the mean. It gives none if the values never vary.
func autocorrelate(values []float64, lags int) []float64 {
	correlations := []float64{}
	if d := deviations(values); d != nil {
		total := floats.Dot(d, d)
		for lag := 1; lag <= lags; lag++ {
			correlations = append(correlations, floats.Dot(d[lag:], d[:len(d)-lag])/total)
		}
	}
	return correlations
}

// deviations gives the values less their mean, or nil if they never vary.
func deviations(values []float64) []float64 {
	if low, high := floats.Min(values), floats.Max(values); high-low <= rounding*max(-low, high) {
		return nil
	}
	d := slices.Clone(values)
	floats.AddConst(-stat.Mean(values, nil), d)
	return d
}

// sumSpread gives the standard deviation of a sum of h values over what √h makes
// of it: √(1 + 2·Σ (1 − k/h)·ρ_k), for k below h.
func sumSpread(correlations []float64, h int) float64 {
	ratio := 1.0
	for i, rho := range correlations[:h-1] {
		ratio += 2 * (1 - float64(i+1)/float64(h)) * rho
	}
	return math.Sqrt(max(ratio, 0))
}

// volatilityRange gives the lowest and highest root mean square of consecutive
// periods of that length, counted back from the last value.
func volatilityRange(values []float64, length int) (lowest, highest float64) {
	lowest = math.Inf(1)
	for end := len(values); end >= length; end -= length {
		volatility := floats.Norm(values[end-length:end], 2) / math.Sqrt(float64(length))
		lowest, highest = min(lowest, volatility), max(highest, volatility)
	}
	return lowest, highest
}
