// Package projection regresses one vector on a few others, for the tests whose
// statistic is an explained sum of squares.
package projection

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// spanned is the share of a column's length, left over by the others, below
// which it is taken to be rounding.
const spanned = 1e-8

// Explained gives the explained sum of squares of y regressed on the columns,
// and the columns' rank. Gram–Schmidt judges each column against its own length,
// so neither result depends on the columns' units.
func Explained(y []float64, columns ...[]float64) (squares float64, rank int) {
	var basis [][]float64
	for _, column := range columns {
		v := slices.Clone(column)
		if Normalise(v) == 0 {
			continue
		}
		// The second pass removes what rounding left of the first.
		for range 2 {
			for _, unit := range basis {
				floats.AddScaled(v, -floats.Dot(v, unit), unit)
			}
		}
		if Normalise(v) <= spanned {
			continue
		}
		basis = append(basis, v)
		along := floats.Dot(v, y)
		squares += along * along
	}
	return squares, len(basis)
}

// Normalise scales v to length one, unless it is zero, and gives its old length.
func Normalise(v []float64) float64 {
	length := floats.Norm(v, 2)
	if length > 0 {
		for i := range v {
			v[i] /= length
		}
	}
	return length
}
