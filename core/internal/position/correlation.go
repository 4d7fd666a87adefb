package position

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"tailweight/core/internal/numeric/vec"
)

// Correlations gives those of the assets' own returns, and their covariances. A constant asset's correlations are NaN.
func (p *Position) Correlations(first, n int) (correlations, covariances [][]float64) {
	var deviations [][]float64
	for i, h := range p.Components {
		own := slices.Clone(h.Returns[first : first+n])
		floats.AddConst(-stat.Mean(own, nil), own)
		deviations = append(deviations, own)
		covariances = append(covariances, make([]float64, len(p.Components)))
		for j, other := range deviations {
			covariances[i][j] = vec.Dot(own, other) / float64(max(1, n-1))
			covariances[j][i] = covariances[i][j]
		}
	}
	for i, row := range covariances {
		correlations = append(correlations, make([]float64, len(row)))
		for j, covariance := range row {
			scale := math.Sqrt(covariances[i][i]) * math.Sqrt(covariances[j][j])
			correlations[i][j] = min(max(covariance/scale, -1), 1)
		}
	}
	return correlations, covariances
}
