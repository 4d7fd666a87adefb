package score

import (
	"cmp"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/numeric/projection"
)

const (
	nullDraws = 1999
	// A draw costs as much as it has violations, so above manyViolations expected
	// there are only fewDraws.
	manyViolations, fewDraws = 150, 499
	// Above nullLimit expected violations the simulation's cost keeps growing,
	// while the χ² distribution is already as close as the simulation's own noise.
	nullLimit = 1000
)

// noldeZiegel is the simple conditional calibration test of VaR and ES. With
//
//	V_t = (α − I_t, ES_t − Q_t + I_t(Q_t − r_t)/α),
//
// the statistic is m·V̄ᵀ(mean VVᵀ)⁻¹V̄, the explained sum of squares of a constant
// regressed on V. Without two violations and one other day that fit is all but
// perfect whatever the forecasts, so the statistic would only count the days.
//
// Its χ²(2) limit rejects right forecasts a quarter of the time on a year of
// days, so the p-value is simulated.
func (r record) noldeZiegel(seed uint64) Test {
	if why := cmp.Or(r.whyFewViolations(), r.whyUniform()); why != "" {
		return Test{Why: why}
	}
	test := r.calibration()
	test.ChiSquaredP = test.P
	if test.P != nil && r.alpha*float64(r.days) <= nullLimit {
		depths := floats.SubTo(make([]float64, r.days), r.vars, r.ess)
		test.P = new(simulatedTail(*test.Stat, depths, r.alpha, seed))
	}
	return test
}

// calibration gives Nolde and Ziegel's statistic with its χ² p-value.
func (r record) calibration() Test {
	misses := floats.SubTo(make([]float64, r.days), r.ess, r.vars)
	for t, q := range r.vars {
		if r.violated(t) {
			misses[t] += (q - r.returns[t]) / r.alpha
		}
	}
	return chiSquared(projection.Explained(ones(r.days), r.hits(), misses))
}

// simulatedTail gives the chance that right forecasts reach the statistic,
// counting the sample itself as one draw. Each day is a violation with chance α,
// and its depth beyond VaR is exponential with that day's mean, VaR − ES. A draw
// visits only its violations, and mends the sums of a period that has none.
func simulatedTail(statistic float64, depths []float64, alpha float64, seed uint64) float64 {
	projection.Normalise(depths) // the statistic has no unit, and so no square overflows
	random := rand.New(rand.NewPCG(seed, 1))
	days, spacing := float64(len(depths)), -1/math.Log1p(-alpha)
	quietDays := func() int { return int(min(days, random.ExpFloat64()*spacing)) }
	total := floats.Sum(depths)
	quiet := moments{a: days * alpha, b: -total, aa: days * alpha * alpha, ab: -alpha * total, bb: floats.Dot(depths, depths)}
	draws, reached := nullDraws, 1.0
	if days*alpha > manyViolations {
		draws = fewDraws
	}
	for range draws {
		sums, violations := quiet, 0
		for t := quietDays(); t < len(depths); t += 1 + quietDays() {
			sums.add(-1, alpha, -depths[t])
			sums.add(1, alpha-1, depths[t]*(random.ExpFloat64()/alpha-1))
			violations++
		}
		// Where the test is undefined it can't reject.
		if violations >= 2 && violations < len(depths) && sums.explained() >= statistic*(1-rounding) {
			reached++
		}
	}
	return reached / float64(draws+1)
}

// moments holds the sums of V = (a, b) and of its products.
type moments struct{ a, b, aa, ab, bb float64 }

func (m *moments) add(times, a, b float64) {
	m.a, m.b = m.a+times*a, m.b+times*b
	m.aa, m.ab, m.bb = m.aa+times*a*a, m.ab+times*a*b, m.bb+times*b*b
}

// explained gives ΣVᵀ(ΣVVᵀ)⁻¹ΣV, without b where a spans it.
func (m moments) explained() float64 {
	squares, slope := m.a*m.a/m.aa, m.ab/m.aa
	if left := m.bb - slope*m.ab; left > rounding*m.bb {
		squares += (m.b - slope*m.a) * (m.b - slope*m.a) / left
	}
	return squares
}
