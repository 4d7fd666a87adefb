package caviar

import "tailweight/core/internal/numeric/quantreg"

// point is the profile, the least loss as a function of persistence, at one place.
// Except at the best point, its Loss may be only a lower bound.
type point struct {
	quantreg.Solution
	persistence float64
	lowerBound  float64 // how low the profile may be from here to the next point
}

// tangentsCross gives where the tangents at two points cross, as a share of the way from
// left to right, and their height there. Each is tilted down by slack over that way.
func tangentsCross(left, right *point, slack float64) (share, height float64) {
	width := right.persistence - left.persistence
	fromLeft, fromRight := left.Slope*width-slack, right.Slope*width+slack
	share = (left.Loss - right.Loss + fromRight) / (fromRight - fromLeft)
	return share, left.Loss + share*fromLeft
}

// localMinimum estimates where the local minimum between two points lies, as a share of
// the way from left to right. Most minima are kinks, at which the fit passes
// through one more return, and there the tangents cross.
func localMinimum(left, right *point) float64 {
	if left.Slope >= 0 || right.Slope <= 0 {
		return 0.5
	}
	if left.Basis.Same(right.Basis) {
		return left.Slope / (left.Slope - right.Slope)
	}
	// A concave side puts the crossing just outside; the kink is about as far inside.
	share, _ := tangentsCross(left, right, 0)
	switch {
	case share < 0:
		return min(-share, 0.5)
	case share > 1:
		return max(2-share, 0.5)
	}
	return share
}
