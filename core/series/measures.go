package series

import (
	"math"
	"slices"

	"tailweight/core/internal/lists"
)

// around reports whether values scatter closely on both sides of a centre.
func around(values []float64, centre float64) bool {
	above := share(values, func(v float64) bool { return v > centre })
	below := share(values, func(v float64) bool { return v < centre })
	return min(above, below) >= 0.2 && slices.Min(values) > 0 &&
		share(values, func(v float64) bool { return math.Abs(v-centre) < 0.3 }) > 0.9
}

// persistent reports whether values stay near their predecessors, as levels do.
// Independent values step about 1.4 times their distance from the mean.
func persistent(values []float64) bool {
	if len(values) < fewValues {
		return false
	}
	var mean, steps, distances float64
	for _, v := range values {
		mean += v / float64(len(values))
	}
	for i, v := range values[1:] {
		steps += math.Abs(v - values[i])
		distances += math.Abs(v - mean)
	}
	return steps < 0.6*distances
}

func share(values []float64, test func(float64) bool) float64 {
	return float64(lists.Count(len(values), func(i int) bool { return test(values[i]) })) / float64(max(1, len(values)))
}

// sampledMedian is the median of an even sample of the items from first to n-1, without the zeros. It is 0 if none is left.
func sampledMedian(first, n int, item func(int) float64) float64 {
	var sample []float64
	for i := first; i < n; i += n/500 | 1 {
		if item(i) != 0 {
			sample = append(sample, item(i))
		}
	}
	slices.Sort(sample)
	return append(sample, 0)[len(sample)/2]
}

// typicalSize is the median magnitude of the values other than zero.
func typicalSize(values []float64) float64 {
	return sampledMedian(0, len(values), func(i int) float64 { return math.Abs(values[i]) })
}

// usualStep is the median number of seconds between times.
func usualStep(times []int64) float64 {
	return sampledMedian(1, len(times), func(i int) float64 { return float64(times[i] - times[i-1]) })
}

// daysScale is how much larger a step's return is than a day's, by the square root of trading time.
func daysScale(times []int64) float64 {
	days := usualStep(times) / secondsPerDay
	if days > 0 && days < 1 {
		return math.Sqrt(min(1, 2*days))
	}
	return math.Sqrt(max(1, days*5/7))
}

// roughness is the mean absolute step of a series over its mean absolute value.
func roughness(values []float64) float64 {
	var steps, sizes float64
	for i := 1; i < len(values); i++ {
		if step := math.Abs(values[i] - values[i-1]); !math.IsNaN(step) {
			steps += step
			sizes += math.Abs(values[i])
		}
	}
	if sizes == 0 {
		return 0
	}
	return steps / sizes
}

// swings reports whether values move as returns do.
func swings(values []float64) bool {
	return len(values) >= fewValues && share(values, isNegative) >= oftenNegative && !persistent(values)
}

func isNegative(v float64) bool { return v < 0 }

func changesSign(values []float64) bool { return slices.Min(values) < 0 && slices.Max(values) > 0 }

// multipleOfReturns gives how many times the returns of some prices the values in the same rows are, or 0 if they do not follow them.
func multipleOfReturns(values, prices []float64) float64 {
	for _, lag := range []int{-1, 1} { // the rows may be newest first
		var ratios []float64
		for i := 1; i+1 < min(len(values), len(prices)); i++ {
			if ratio := math.Abs(values[i] / (prices[i]/prices[i+lag] - 1)); ratio < math.MaxFloat64 {
				ratios = append(ratios, ratio)
			}
		}
		slices.Sort(ratios)
		if n := len(ratios); n >= fewValues && ratios[3*n/4] < 1.1*ratios[n/4] { // log returns differ by a few percent
			return ratios[n/2]
		}
	}
	return 0
}

func areCents(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return math.Abs(100*v-math.Round(100*v)) > 1e-6 })
}

// areLogsOfCents reports whether values, to six places or more, nearly all give round prices when raised.
func areLogsOfCents(values []float64) bool {
	const rounding, byChance = 5.1e-7, 0.15 // in the logarithm, and in cents
	values = lists.Head(values, 200)
	round := share(values, func(v float64) bool {
		cents := 100 * math.Exp(v)
		return v > 1 && v < usualLog && math.Abs(cents-math.Round(cents)) <= min(rounding*cents, byChance)
	})
	return round > 0.95 && len(lists.Distinct(values)) >= 2*fewValues
}
