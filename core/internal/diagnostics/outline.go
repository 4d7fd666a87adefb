package diagnostics

import "fmt"

// Outline chooses at most about `most` of the values' indices for a chart, in
// order: all of them if they fit, or else the ends and the extremes of each interval.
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

// Drawdown says how deep the deepest fall from an earlier peak was, and what that
// means for VaR. It is in percent of the peak, unless the levels are totals of money.
func Drawdown(levels []float64, step string, inMoney bool) string {
	fall, peak, steps := 0.0, 0, 0
	for t, level := range levels {
		depth := levels[peak] - level
		if !inMoney {
			depth = 100 * (depth / levels[peak])
		}
		if depth <= 0 {
			peak = t
		} else if depth > fall {
			fall, steps = depth, t-peak
		}
	}
	deepest := "The maximum drawdown, which is the largest fall from a peak, was " + figure(fall)
	if !inMoney {
		deepest += "%"
	}
	switch steps {
	case 0:
		return "The value never fell in this window, so there are no losses to estimate VaR from."
	case 1:
		return fmt.Sprintf("%s, in a single %s. VaR is calculated from such changes, not from the level.", deepest, step)
	}
	trading := ""
	if step == "day" {
		trading = "trading "
	}
	return fmt.Sprintf("%s, over %d %s%ss. A one-%[4]s VaR is about a single %[4]s, so it does not limit a long fall like this.",
		deepest, steps, trading, step)
}
