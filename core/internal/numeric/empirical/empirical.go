// Package empirical reads VaR and ES off the ordered returns. It is a model,
// the fallback for unusable forecasts, and the start of every quantile recursion.
package empirical

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// startLength is how many of a window's first returns set a recursion's start.
const startLength = 300

// Tail gives the ⌈level·n⌉-th smallest of the n returns and the mean up to it.
func Tail(returns []float64, level float64) (quantile, mean float64) {
	k := max(1, int(math.Ceil(level*float64(len(returns))-1e-9)))
	// Only the k smallest are kept, in order: most returns fail one comparison.
	smallest := make([]float64, k)
	copy(smallest, returns)
	slices.Sort(smallest)
	for _, r := range returns[k:] {
		if r < smallest[k-1] {
			at, _ := slices.BinarySearch(smallest, r)
			copy(smallest[at+1:], smallest[at:])
			smallest[at] = r
		}
	}
	// Rounding can lift the mean of equal returns above them.
	return smallest[k-1], min(smallest[k-1], stat.Mean(smallest, nil))
}

// Start gives the Tail of a window's first 300 returns.
func Start(window []float64, level float64) (quantile, mean float64) {
	return Tail(window[:min(startLength, len(window))], level)
}
