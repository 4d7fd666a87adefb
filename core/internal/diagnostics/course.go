package diagnostics

import "fmt"

// Outline chooses at most about `most` of the values' indices for a chart, in
// order: all of them if they fit, or else the ends and the extremes of each stretch.
func Outline(values []float64, most int) []int {
	n, width := len(values), 1
	if n > most {
		width = 2*n/most + 1
	}
	kept := []int{0}
	keep := func(i int) {
		if i > kept[len(kept)-1] {
			kept = append(kept, i)
		}
	}
	for from := 0; from < n; from += width {
		low, high := from, from
		for i := from; i < min(n, from+width); i++ {
			if values[i] < values[low] {
				low = i
			} else if values[i] > values[high] {
				high = i
			}
		}
		keep(min(low, high))
		keep(max(low, high))
	}
	keep(n - 1)
	return kept
}

// Drawdown gives the deepest fall of prices from an earlier peak, in percent of
// that peak, with a sentence on what it means for VaR. The first price is positive.
func Drawdown(prices []float64, step string) (fall float64, meaning string) {
	peak, steps := 0, 0
	for t, price := range prices {
		if price >= prices[peak] {
			peak = t
		} else if depth := 100 * (1 - price/prices[peak]); depth > fall {
			fall, steps = depth, t-peak
		}
	}
	switch steps {
	case 0:
		return 0, "The value never fell in this window, so the window can't show VaR a loss."
	case 1:
		return fall, fmt.Sprintf("The deepest fall from a peak was %s%%, in a single %s. VaR is worked out from such changes, not from the level.", figure(fall), step)
	}
	return fall, fmt.Sprintf("The deepest fall from a peak was %s%%, over %d %ss. A one-%[3]s VaR speaks of single steps, and sets no limit to such a slide.", figure(fall), steps, step)
}
