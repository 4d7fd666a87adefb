package score

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/numeric/projection"
)

// The traffic light's zones.
const (
	Green  = "green"
	Yellow = "yellow"
	Red    = "red"
)

// The binomial probabilities from which the traffic light shows each colour.
const (
	yellowFrom = 0.95
	redFrom    = 0.9999
)

const (
	dqLags       = 4
	dqRegressors = dqLags + 2
)

const (
	whyNoFollower = "This test needs both a violation and a day without one before the last day."
	whyNeverGreen = "There are too few days for the traffic light. Even zero violations would not be in the green zone."
	whyShortForDQ = "This test needs more than ten days."
)

// deviance is one cell's share of a likelihood ratio, with 0·ln 0 = 0.
func deviance(observed, expected float64) float64 {
	if observed == 0 {
		return 0
	}
	return 2 * observed * math.Log(observed/expected)
}

// coverageRatio is Kupiec's likelihood ratio of the violation rate against α.
func (r record) coverageRatio() float64 {
	x, m := float64(r.violations), float64(r.days)
	return deviance(x, m*r.alpha) + deviance(m-x, m*(1-r.alpha))
}

// christoffersen tests independent violations against a two-state Markov chain,
// χ²(1), and then adds Kupiec's ratio for conditional coverage, χ²(2).
func (r record) christoffersen() (independence, conditional Test) {
	if r.days < 2 {
		return Test{Why: whyOneDay}, Test{Why: whyOneDay}
	}
	var moves [2][2]float64 // by yesterday's state, then today's
	var from, to [2]float64
	yesterday := 0
	for t := range r.days {
		today := 0
		if r.violated(t) {
			today = 1
		}
		if t > 0 {
			moves[yesterday][today]++
			from[yesterday]++
			to[today]++
		}
		yesterday = today
	}
	ratio := 0.0
	for i, row := range moves {
		for j, count := range row {
			ratio += deviance(count, from[i]*to[j]/float64(r.days-1))
		}
	}
	conditional = chiSquared(r.coverageRatio()+ratio, 2)
	if why := r.whyUniform(); why != "" {
		return Test{Why: why}, conditional
	}
	if from[0] == 0 || from[1] == 0 {
		return Test{Why: whyNoFollower}, conditional
	}
	return chiSquared(ratio, 1), conditional
}

// dynamicQuantile is Engle and Manganelli's out-of-sample test. With h = I − α
// and X a constant, the VaR and four lags of h,
//
//	DQ = hᵀX(XᵀX)⁻¹Xᵀh / (α(1 − α))
//
// is χ²(6). A regressor that the others span, such as a constant VaR, is left
// out together with its degree of freedom.
func (r record) dynamicQuantile() Test {
	rows := r.days - dqLags
	if rows <= dqRegressors {
		return Test{Why: whyShortForDQ}
	}
	if why := r.whyUniform(); why != "" {
		return Test{Why: why}
	}
	hits := r.hits()
	regressors := [][]float64{ones(rows), r.vars[dqLags:]}
	for lag := 1; lag <= dqLags; lag++ {
		regressors = append(regressors, hits[dqLags-lag:r.days-lag])
	}
	squares, rank := projection.Explained(hits[dqLags:], regressors...)
	return chiSquared(squares/(r.alpha*(1-r.alpha)), rank)
}

func ones(n int) []float64 { return slices.Repeat([]float64{1}, n) }

// binomialTails gives the chances that right forecasts have at most, and at least, so many violations.
func binomialTails(violations, days int, alpha float64) (atMost, atLeast float64) {
	atMost = distuv.Binomial{N: float64(days), P: alpha}.CDF(float64(violations))
	// Counting the other days keeps a tiny upper tail from rounding to zero.
	atLeast = distuv.Binomial{N: float64(days), P: 1 - alpha}.CDF(float64(days - violations))
	return atMost, atLeast
}

// exactCount is the two-sided binomial test of the number of violations: twice the smaller tail.
// Kupiec's χ² approximates it, and rejects too readily when few violations are expected.
func exactCount(violations, days int, alpha float64) Test {
	atMost, atLeast := binomialTails(violations, days, alpha)
	return outcome(float64(violations), min(1, 2*atMost, 2*atLeast))
}

// trafficLight is the Basel Committee's zone for any number of days and level.
func trafficLight(violations, days int, alpha float64) Test {
	none, _ := binomialTails(0, days, alpha)
	if none >= yellowFrom {
		return Test{Why: whyNeverGreen}
	}
	atMost, atLeast := binomialTails(violations, days, alpha)
	light := outcome(atMost, atLeast)
	switch {
	case atMost < yellowFrom:
		light.Zone = Green
	case atMost < redFrom:
		light.Zone = Yellow
	default:
		light.Zone = Red
	}
	return light
}
