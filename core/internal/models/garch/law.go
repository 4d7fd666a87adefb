package garch

import (
	"math"

	"tailweight/core/internal/numeric/dist"
	"tailweight/core/internal/numeric/newton"
)

const (
	minNu, maxNu = 2.05, 500.0
	maxSkew      = 0.995
)

// law is Student's t, or Hansen's skewed t (see dist.SkewTail). The search's
// variables are 1/ν, in which the likelihood is nearly quadratic, and any λ.
type law struct{ skewed bool }

func (l law) size() int {
	if l.skewed {
		return 2
	}
	return 1
}

func (l law) box() newton.Box {
	return newton.Box{Lower: []float64{1 / maxNu, -maxSkew}[:l.size()], Upper: []float64{1 / minNu, maxSkew}[:l.size()]}
}

func (l law) start() []float64 { return []float64{1.0 / 7, 0}[:l.size()] }

// report gives ν and any λ.
func (l law) report(x []float64) []float64 {
	return append([]float64{min(max(1/x[0], minNu), maxNu)}, x[1:]...)
}

func (l law) tail(x []float64, alpha float64) (quantile, es float64) {
	if l.skewed {
		return dist.SkewTail(1/x[0], x[1], alpha)
	}
	return dist.StudentTail(1/x[0], alpha)
}

func (l law) warnings(x []float64) (warnings []string) {
	switch x[0] {
	case 1 / maxNu:
		warnings = append(warnings, "ν is at its upper bound of 500: the errors' tails are no heavier than the normal's.")
	case 1 / minNu:
		warnings = append(warnings, "ν is at its lower bound of 2.05: the errors barely have a variance.")
	}
	if l.skewed && math.Abs(x[1]) == maxSkew {
		warnings = append(warnings, "The skewness λ is at its bound: nearly all errors fall on one side of the mode.")
	}
	return warnings
}
