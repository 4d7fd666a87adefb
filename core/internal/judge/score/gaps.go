package score

import "math"

const whyFewGaps = "This test needs at least three violations."

// gaps tests that the k violations are scattered at random, against clusters of
// any length: Christoffersen's test sees only those on consecutive days.
//
// With the period closed into a ring, scattered violations leave k gaps that are
// nearly exponential, of mean μ. Clusters make many short gaps and a few long
// ones, which lowers their mean logarithm. Moran's statistic, with Bartlett's
// correction, is χ²(k − 1):
//
//	2·Σ ln(μ/gap) / (1 + (k + 1)/6k)
//
// A gap of g whole days stands for one from g − 1 to g, and takes its mean
// logarithm. That errs on the side of not rejecting.
func (r record) gaps() Test {
	if why := r.whyUniform(); why != "" {
		return Test{Why: why}
	}
	if r.violations < 3 {
		return Test{Why: whyFewGaps}
	}
	days := ViolationDays(r.returns, r.vars)
	k := float64(len(days))
	sum := k * math.Log(-1/math.Log1p(-k/float64(r.days)))
	before := days[len(days)-1] - r.days
	for _, day := range days {
		gap := float64(day - before)
		sum -= gap*math.Log(gap) - (gap-1)*math.Log(max(1, gap-1)) - 1
		before = day
	}
	return chiSquared(2*sum/(1+(k+1)/(6*k)), len(days)-1)
}
