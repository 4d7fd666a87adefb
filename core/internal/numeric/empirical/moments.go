package empirical

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// Moments describe a sample. SD divides by n − 1, and the others by n.
type Moments struct{ SD, Skewness, ExcessKurtosis float64 }

// MomentsOf gives a sample's moments, about its own mean.
func MomentsOf(returns []float64) Moments {
	mean, sd := stat.MeanStdDev(returns, nil)
	n := float64(len(returns))
	var second, third, fourth float64
	for _, r := range returns {
		// In standard deviations, so that the fourth power stays in range at any scale.
		d := (r - mean) / sd
		second, third, fourth = second+d*d, third+d*d*d, fourth+d*d*d*d
	}
	return Moments{sd, math.Sqrt(n) * third / math.Pow(second, 1.5), n*fourth/(second*second) - 3}
}
