package position

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Correlations gives those of the assets' own returns. A constant asset has NaN.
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
