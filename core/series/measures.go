package series

import (
	"math"
	"slices"
)

// around reports whether values scatter closely on both sides of a centre.
func around(values []float64, centre float64) bool {
	above := share(values, func(v float64) bool { return v > centre })
	below := share(values, func(v float64) bool { return v < centre })
	return min(above, below) >= 0.2 && slices.Min(values) > 0 && share(values, func(v float64) bool { return math.Abs(v-centre) < 0.3 }) > 0.9
}

// persistent reports whether values stay near their predecessors, as levels do.
// Independent values step about 1.4 times their distance from the mean.
func persistent(values []float64) bool {
	if len(values) < 10 {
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
	count := 0
	for _, v := range values {
		if test(v) {
			count++
		}
	}
	return float64(count) / float64(max(1, len(values)))
}

// typicalSize is the median magnitude of the values other than zero, from an even sample.
func typicalSize(values []float64) float64 {
	var sizes []float64
	for i := 0; i < len(values); i += len(values)/500 | 1 {
		if values[i] != 0 {
			sizes = append(sizes, math.Abs(values[i]))
		}
	}
	if sizes == nil {
		return 0
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2]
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

func sizes(values []float64) []float64 {
	sizes := make([]float64, len(values))
	for i, v := range values {
		sizes[i] = math.Abs(v)
	}
	return sizes
}
