package score

import (
	"math"
	"math/rand/v2"

	"tailweight/core/internal/numeric/vec"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

const (
	bootstrapResamples = 4999
	// Above bootstrapLimit violations the bootstrap's cost keeps growing, while
	// its expansion is already as close as its own resampling noise.
	bootstrapLimit = 300
)

const whyEqualMisses = "Every loss beyond VaR differed from its ES by the same percentage, so there is no variation to test."

// residuals gives (r − ES)/|ES| on the days of violations.
func (r record) residuals() (residuals []float64, ok bool) {
	for t, es := range r.ess {
		if r.violated(t) {
			if es >= 0 {
				return nil, false
			}
			residuals = append(residuals, (es-r.returns[t])/es)
		}
	}
	return residuals, true
}

// whyFewViolations says why the violations have no spread, or "" if they can.
func (r record) whyFewViolations() string {
	switch r.violations {
	case 0:
		return whyNoViolation
	case 1:
		return whyOneViolation
	}
	return ""
}

// mcNeilFrey tests that the residuals have mean zero, against a negative mean:
// losses worse than the ES said. The bootstrap is of the studentised mean.
func (r record) mcNeilFrey(seed uint64) Test {
	if why := r.whyFewViolations(); why != "" {
		return Test{Why: why}
	}
	residuals, ok := r.residuals()
	if !ok {
		return Test{Why: whyESNotALoss}
	}
	mean, deviation := stat.MeanStdDev(residuals, nil)
	if !vec.Finite(mean, deviation) {
		return Test{Why: whyOverflow}
	}
	if deviation <= rounding*(1+math.Abs(mean)) {
		return Test{Why: whyEqualMisses}
	}
	floats.AddConst(-mean, residuals)
	floats.Scale(1/deviation, residuals)
	t := mean / deviation * math.Sqrt(float64(len(residuals)))
	if len(residuals) > bootstrapLimit {
		return outcome(mean, expandedTail(residuals, t))
	}
	return outcome(mean, resampledTail(residuals, t, seed))
}

// resampledTail gives the share of resamples of the standardised values whose
// t statistic is at most t, counting the sample itself as one.
func resampledTail(values []float64, t float64, seed uint64) float64 {
	random := rand.New(rand.NewPCG(seed, 0))
	n := float64(len(values))
	below := 1.0
	for range bootstrapResamples {
		var sum, squares float64
		for range values {
			v := values[random.IntN(len(values))]
			sum += v
			squares += v * v
		}
		// Multiplied out, because a resample of one repeated value has no spread.
		spread := math.Sqrt(math.Abs(n*squares-sum*sum) / (n - 1))
		if sum <= t*spread+rounding {
			below++
		}
	}
	return below / (bootstrapResamples + 1)
}

// expandedTail is resampledTail to order 1/√n, by Hall's transformation of t:
// Φ(t + a·t² + a²·t³/3 + a/2), where a = skewness/(3√n).
func expandedTail(values []float64, t float64) float64 {
	a := stat.Skew(values, nil) / (3 * math.Sqrt(float64(len(values))))
	return distuv.UnitNormal.CDF(t + a*t*t + a*a*t*t*t/3 + a/2)
}

// acerbiSzekely gives Z2 = 1 − Σ I_t·r_t/(m·α·ES_t), which is zero on average
// for right forecasts and negative when they understate the risk.
func (r record) acerbiSzekely() Test {
	residuals, ok := r.residuals()
	if !ok {
		return Test{Why: whyESNotALoss}
	}
	// Each r/ES is one minus its residual.
	z := 1 - (float64(r.violations)-floats.Sum(residuals))/(float64(r.days)*r.alpha)
	if !vec.Finite(z) {
		return Test{Why: whyOverflow}
	}
	return Test{Stat: &z}
}
