package solve

import (
	"fmt"
	"math"

	"tailweight/core/internal/prose"
	"tailweight/core/internal/working"
)

// correlationMatrix unfolds an upper triangle, listed by rows. With none, the assets are uncorrelated.
func correlationMatrix(assets int, triangle []float64) ([][]float64, error) {
	pairs := assets * (assets - 1) / 2
	if len(triangle) == 0 {
		triangle = make([]float64, pairs)
	}
	if len(triangle) != pairs {
		return nil, fmt.Errorf("for %s, give %s, not %d: the upper triangle by rows, as in ρ12, ρ13, ρ23",
			prose.Counted(assets, "asset"), prose.Counted(pairs, "correlation"), len(triangle))
	}
	matrix := make([][]float64, assets)
	for i := range matrix {
		matrix[i] = make([]float64, assets)
		matrix[i][i] = 1
	}
	for i := range assets {
		for j := i + 1; j < assets; j++ {
			if !(math.Abs(triangle[0]) <= 1) {
				return nil, fmt.Errorf("the correlation of assets %d and %d is %g; give one from −1 to 1", i+1, j+1, triangle[0])
			}
			matrix[i][j], matrix[j][i] = triangle[0], triangle[0]
			triangle = triangle[1:]
		}
	}
	return matrix, checkPossible(matrix)
}

// checkPossible refuses a matrix that is not positive semidefinite. It builds the Cholesky factor L
// entry by entry, because the entries so far leave each correlation a range, which tells the user what to change:
//
//	ρ_ij = Σ_{k<j} L_ik·L_jk ± L_jj·√(1 − Σ_{k<j} L_ik²)
func checkPossible(matrix [][]float64) error {
	const rounding = 1e-7 // a square root makes this of the last bits
	lower := make([][]float64, len(matrix))
	for i := range matrix {
		row, unexplained := make([]float64, i+1), 1.0
		for j := range i {
			centre := 0.0
			for k := range j {
				centre += row[k] * lower[j][k]
			}
			room, pivot := math.Sqrt(unexplained), lower[j][j]
			if math.Abs(matrix[i][j]-centre) > pivot*room+rounding {
				return impossible(j, i, matrix[i][j], centre, pivot*room)
			}
			if pivot > rounding {
				row[j] = max(-room, min(room, (matrix[i][j]-centre)/pivot))
			}
			unexplained = max(0, unexplained-row[j]*row[j])
		}
		row[i] = math.Sqrt(unexplained)
		lower[i] = row
	}
	return nil
}

func impossible(first, second int, given, centre, reach float64) error {
	// The ends are rounded inwards, so that either can be typed in.
	low, high := math.Ceil(1e4*(centre-reach)-1e-6)/1e4, math.Floor(1e4*(centre+reach)+1e-6)/1e4
	allowed := figures("from %v to %v", low, high)
	if low >= high {
		allowed = working.Figure(centre)
	}
	return fmt.Errorf("these correlations are impossible together, because some portfolio would have a negative variance. "+
		"Given their correlations with the earlier assets, the correlation of assets %d and %d must be %s, not %s",
		first+1, second+1, allowed, working.Figure(given))
}
