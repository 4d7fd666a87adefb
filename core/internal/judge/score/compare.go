package score

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/numeric/projection"
	"tailweight/core/internal/numeric/vec"
)

// rounding is the relative difference below which two numbers count as one.
const rounding = 1e-8

// MinDays is the fewest days on which models are compared. With fewer, the
// spread of a loss difference is too poorly known for a p-value to mean anything.
const MinDays = 10

const (
	whyLossesUnpaired  = "The two models' losses do not cover the same days."
	whyLossesNotFinite = "Some losses are not finite numbers."
	whySameLosses      = "The two models have the same loss on every day."
	whyConstantGap     = "The two models' losses differ by the same amount on every day, so there is no chance variation to test against."
)

// Same reports whether two equally long runs of finite losses agree on every
// day, to rounding.
func Same(a, b []float64) bool {
	// A loss that happens to be near zero carries the rounding of an ordinary one.
	ordinary := ordinarySize(a) + ordinarySize(b)
	for t := range a {
		if math.Abs(a[t]-b[t]) > rounding*(ordinary+math.Abs(a[t])+math.Abs(b[t]))/2 {
			return false
		}
	}
	return true
}

// ordinarySize is the median size of a few evenly spread values. Unlike a mean,
// one enormous loss does not move it.
func ordinarySize(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	var sizes [15]float64
	for i := range sizes {
		sizes[i] = math.Abs(values[i*len(values)/len(sizes)])
	}
	slices.Sort(sizes[:])
	return sizes[len(sizes)/2]
}

// DieboldMariano tests, two-sided, that two models have the same expected loss.
// The statistic is the mean of losses − benchmark over its Newey–West standard
// error, so it is negative when losses are the lower, and is standard normal.
func DieboldMariano(losses, benchmark []float64) Test {
	switch {
	case len(losses) != len(benchmark):
		return Test{Why: whyLossesUnpaired}
	case len(losses) < MinDays:
		return Test{Why: fmt.Sprintf("A comparison of two models needs at least %d days.", MinDays)}
	case !vec.Finite(losses...) || !vec.Finite(benchmark...):
		return Test{Why: whyLossesNotFinite}
	case Same(losses, benchmark):
		return Test{Why: whySameLosses}
	}
	gaps := floats.SubTo(make([]float64, len(losses)), losses, benchmark)
	mean := stat.Mean(gaps, nil)
	shifted := slices.Clone(benchmark)
	floats.AddConst(mean, shifted)
	if vec.Finite(mean) && Same(losses, shifted) {
		return Test{Why: whyConstantGap}
	}
	floats.AddConst(-mean, gaps)
	mean /= projection.Normalise(gaps)
	z := mean / math.Sqrt(neweyWest(gaps))
	return outcome(z, 2*distuv.UnitNormal.CDF(-math.Abs(z)))
}

// neweyWest gives the variance of the mean of m centred values, with Bartlett
// weights on ⌊4(m/100)^(2/9)⌋ lags.
func neweyWest(centred []float64) float64 {
	m := float64(len(centred))
	lags := int(4*math.Pow(m/100, 2.0/9) + rounding)
	sum := floats.Dot(centred, centred)
	for lag := 1; lag <= lags; lag++ {
		weight := 1 - float64(lag)/float64(lags+1)
		sum += 2 * weight * floats.Dot(centred[lag:], centred[:len(centred)-lag])
	}
	return sum / (m * m)
}

// Ranks gives each loss its rank, 1 for the lowest. Losses that are equal to
// rounding share their mean rank, and NaN ranks last, with +Inf.
func Ranks(losses []float64) []float64 {
	sorted := slices.Clone(losses)
	for i, loss := range sorted {
		if math.IsNaN(loss) {
			sorted[i] = math.Inf(1)
		}
	}
	order := make([]int, len(losses))
	floats.Argsort(sorted, order)
	ranks := make([]float64, len(losses))
	for first := 0; first < len(order); {
		end := first + 1
		for end < len(order) && tied(sorted[end-1], sorted[end]) {
			end++
		}
		for _, i := range order[first:end] {
			ranks[i] = float64(first+1+end) / 2
		}
		first = end
	}
	return ranks
}

func tied(a, b float64) bool {
	return a == b || vec.Finite(a, b) && Same([]float64{a}, []float64{b})
}
