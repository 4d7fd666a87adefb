package score

import (
	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/numeric/vec"
)

// Test is the outcome of one test. When it is undefined, Why says so in a plain
// sentence and Stat and P are nil. Neither is ever NaN or infinite.
type Test struct {
	Stat *float64 `json:"stat"`
	P    *float64 `json:"p"`
	Why  string   `json:"why,omitempty"`
	Zone string   `json:"zone,omitempty"` // the traffic light's: green, yellow or red
	// ChiSquaredP is the asymptotic p-value of Nolde–Ziegel, whose P is simulated.
	ChiSquaredP *float64 `json:"chiSquaredP,omitempty"`
}

// Tests holds the backtests of one model.
type Tests struct {
	Kupiec              Test `json:"kupiec"`
	Independence        Test `json:"independence"`
	ConditionalCoverage Test `json:"conditionalCoverage"`
	DQ                  Test `json:"dq"`
	// TrafficLight's Stat is the chance of at most as many violations, and its P
	// the chance of at least as many.
	TrafficLight Test `json:"trafficLight"`
	// McNeilFrey's Stat is the mean of (r − ES)/|ES| over the violations.
	McNeilFrey  Test `json:"mcNeilFrey"`
	NoldeZiegel Test `json:"noldeZiegel"`
	// AcerbiSzekely's Stat is Z2, which has no p-value.
	AcerbiSzekely Test `json:"acerbiSzekely"`
	// Gaps tests whether the violations come in clusters.
	Gaps Test `json:"gaps"`
	// ExactCount's Stat is the number of violations. Results stored without this test are written without it.
	ExactCount Test `json:"exactCount,omitzero"`
}

const (
	whyUnpaired     = "The returns and the forecasts do not cover the same days."
	whyNoDays       = "There are no forecasts to test."
	whyLevel        = "The level must lie between 0 and 1."
	whyNotFinite    = "Some returns or forecasts are not finite numbers."
	whyOverflow     = "The statistic is too large to compute."
	whyOneDay       = "One day is too few for this test."
	whyNoViolation  = "There were no violations, so this test has nothing to measure."
	whyOneViolation = "There was only one violation, and this test needs at least two."
	whyAllViolated  = "Every day was a violation, so this test has no other days to compare them with."
	whyNoES         = "This test needs an ES forecast, and the model has none."
	whyESNotALoss   = "The ES forecast was not a loss on a day with a violation, and this test divides by it."
)

// Violations counts the days whose return fell below its VaR.
func Violations(returns, vars []float64) int { return len(ViolationDays(returns, vars)) }

// ViolationDays lists those days.
func ViolationDays(returns, vars []float64) (days []int) {
	for t, r := range returns {
		if r < vars[t] {
			days = append(days, t)
		}
	}
	return days
}

// record is a model's forecasts beside what happened.
type record struct {
	returns, vars, ess []float64
	alpha              float64
	days, violations   int
}

func (r record) violated(day int) bool { return r.returns[day] < r.vars[day] }

// hits gives I_t − α for each day.
func (r record) hits() []float64 {
	hits := make([]float64, r.days)
	for t := range hits {
		hits[t] = -r.alpha
		if r.violated(t) {
			hits[t]++
		}
	}
	return hits
}

// whyUniform says why the days cannot be told apart, or "" if they can.
func (r record) whyUniform() string {
	switch r.violations {
	case 0:
		return whyNoViolation
	case r.days:
		return whyAllViolated
	}
	return ""
}

// Backtest tests the daily VaR and ES forecasts at level alpha against the
// returns. With no ES it tests VaR alone. The seed is for the simulated p-values.
func Backtest(returns, vars, ess []float64, alpha float64, seed uint64) Tests {
	if why := whyUntestable(returns, vars, ess, alpha); why != "" {
		none := Test{Why: why}
		return Tests{none, none, none, none, none, none, none, none, none, none}
	}
	r := record{returns, vars, ess, alpha, len(returns), Violations(returns, vars)}
	independence, conditional := r.christoffersen()
	noES := Test{Why: whyNoES}
	tests := Tests{
		Kupiec:              chiSquared(r.coverageRatio(), 1),
		ExactCount:          exactCount(r.violations, r.days, alpha),
		Independence:        independence,
		ConditionalCoverage: conditional,
		DQ:                  r.dynamicQuantile(),
		TrafficLight:        trafficLight(r.violations, r.days, alpha),
		Gaps:                r.gaps(),
		McNeilFrey:          noES,
		NoldeZiegel:         noES,
		AcerbiSzekely:       noES,
	}
	if len(ess) > 0 {
		tests.McNeilFrey, tests.NoldeZiegel, tests.AcerbiSzekely = r.mcNeilFrey(seed), r.noldeZiegel(seed), r.acerbiSzekely()
	}
	return tests
}

func whyUntestable(returns, vars, ess []float64, alpha float64) string {
	switch {
	case len(vars) != len(returns) || len(ess) != len(returns) && len(ess) > 0:
		return whyUnpaired
	case len(returns) == 0:
		return whyNoDays
	case !(alpha > 0 && alpha < 1):
		return whyLevel
	case !vec.Finite(returns...) || !vec.Finite(vars...) || !vec.Finite(ess...):
		return whyNotFinite
	}
	return ""
}

func outcome(stat, p float64) Test {
	if !vec.Finite(stat, p) {
		return Test{Why: whyOverflow}
	}
	return Test{Stat: &stat, P: &p}
}

func chiSquared(stat float64, freedom int) Test {
	if !vec.Finite(stat) {
		return Test{Why: whyOverflow}
	}
	// Rounding can take a likelihood ratio just below zero.
	stat = max(stat, 0)
	return outcome(stat, distuv.ChiSquared{K: float64(freedom)}.Survival(stat))
}
