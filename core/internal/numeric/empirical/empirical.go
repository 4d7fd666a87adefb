// Package empirical reads quantiles off ordered values: for the Historical
// models, for the fallback, and for the start of every quantile recursion.
package empirical

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// StartLength is how many of a window's first returns set a recursion's start.
const StartLength = 300

// Count gives ⌈level·n⌉, the number of values in a tail.
func Count(n int, level float64) int { return max(1, int(math.Ceil(level*float64(n)-1e-9))) }

// Smallest gives the k smallest values, in order.
func Smallest(values []float64, k int) []float64 {
	// Most values fail one comparison.
	smallest := make([]float64, k)
	copy(smallest, values)
	slices.Sort(smallest)
	for _, r := range values[k:] {
		if r < smallest[k-1] {
			at, _ := slices.BinarySearch(smallest, r)
			copy(smallest[at+1:], smallest[at:])
			smallest[at] = r
		}
	}
	return smallest
}

// Tail gives the ⌈level·n⌉-th smallest of the n returns and the mean up to it.
func Tail(returns []float64, level float64) (quantile, mean float64) {
	smallest := Smallest(returns, Count(len(returns), level))
	quantile = smallest[len(smallest)-1]
	// Rounding can lift the mean of equal returns above them.
	return quantile, min(quantile, stat.Mean(smallest, nil))
}

// InterpolatedTail gives the quantile of Excel's PERCENTILE.INC, and the mean of
// the returns at or below it.
func InterpolatedTail(returns []float64, level float64) (quantile, mean float64) {
	rank := 1 + level*float64(len(returns)-1)
	quantile = AtRank(Smallest(returns, min(len(returns), int(rank)+2)), rank)
	sum, count := 0.0, 0.0
	for _, r := range returns {
		if r <= quantile {
			sum, count = sum+r, count+1
		}
	}
	return quantile, min(quantile, sum/count)
}

// AtRank interpolates between ordered values, whose ranks run from 1. Beyond
// either end it gives the value there.
func AtRank(ordered []float64, rank float64) float64 {
	below := int(rank + 1e-9)
	if below < 1 || below >= len(ordered) {
		return ordered[min(max(below, 1), len(ordered))-1]
	}
	return ordered[below-1] + max(0, rank-float64(below))*(ordered[below]-ordered[below-1])
}

// Start gives the Tail of a window's first 300 returns.
func Start(window []float64, level float64) (quantile, mean float64) {
	return Tail(window[:min(StartLength, len(window))], level)
}
