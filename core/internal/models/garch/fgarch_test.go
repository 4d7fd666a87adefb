package garch

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/fixture"
)

// The values are from fGarch 4022.89 on R 4.2.2:
//
//	fit <- garchFit(~garch(1,1), data = dem2gbp[1:days, 1], cond.dist = "std", include.mean = FALSE)
//	coef(fit); fit@fit$llh; predict(fit, n.ahead = 1)
//
// fGarch starts from σ²_1 = ω + (α+β)·mean r², and does not impose stationarity.
func TestAgainstFGarch(t *testing.T) {
	returns := fixture.Column(t, fixture.Shared(t, "data/benchmarks/dem2gbp.csv"), "Return")
	for _, r := range []struct {
		days        int
		params      []float64
		loss, sigma float64
	}{
		{750, []float64{0.03419302623, 0.23677183977, 0.68521076906, 5.36681438455}, 565.291950215, 0.5931314037},
		{1974, []float64{0.002313925357, 0.124243398055, 0.884767412019, 4.125515217493}, 989.46057445, 0.3677428127},
	} {
		window, p := returns[:r.days], r.params
		persistence := p[1] + p[2]
		if loss, sigma := plain(garchT, p, window, p[0]+persistence*firstVariance(window)); math.Abs(loss-r.loss) > 1e-6 || math.Abs(sigma-r.sigma) > 1e-8 {
			t.Errorf("%d days, fGarch's parameters and start: loss %v, σ %v; want %v, %v", r.days, loss, sigma, r.loss, r.sigma)
		}

		fit := mustFit(t, NewFitter(garchT.Model), window)
		theirs, _ := plain(garchT, p, window, firstVariance(window))
		sigma := fit.Sigmas(nil, window)[r.days]
		t.Logf("%d days: params %.6f, loss %.4f, σ %.5f; loss at fGarch's %.4f", r.days, fit.Params, fit.Loss, sigma, theirs)
		if persistence < 1 {
			// The two starts move the optimum by up to 1%.
			ratios := floats.DivTo(make([]float64, len(p)), fit.Params, p)
			if fit.Loss > theirs || floats.Min(ratios) < 0.99 || floats.Max(ratios) > 1.01 || math.Abs(sigma/r.sigma-1) > 0.005 {
				t.Errorf("%d days: the fit differs from fGarch's", r.days)
			}
			continue
		}
		// fGarch's α+β is 1.009. Ours stops at the bound, which a likelihood-ratio
		// test does not reject at 5%.
		if len(fit.Warnings) != 1 || fit.Warnings[0] != warnStationarity || 2*(fit.Loss-theirs) > 3.84 || math.Abs(sigma/r.sigma-1) > 0.04 {
			t.Errorf("%d days: the fit is not fGarch's held at the bound: %q", r.days, fit.Warnings)
		}
	}
}
