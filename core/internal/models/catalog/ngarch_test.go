package catalog

import (
	"math"
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/models/sample"
	"tailweight/core/internal/numeric/dist"
)

func ngarch(t *testing.T, window []float64) *Estimate {
	settings := usual("zero")
	settings.Alpha = 0.025
	return estimateOf(t, Paired(ngarchVolatility, tTail), settings, sample.Sample{Returns: window}, len(window))
}

func TestNGARCHAgreesWithASeparateProgram(t *testing.T) {
	_, returns := fixture.Index(t, "FTSE")
	e := ngarch(t, returns[len(returns)-2000:])
	got := append(slices.Clone(e.Params), e.Next().VaR, e.Next().ES)
	for i, want := range []float64{0.0266, 0.0869, 1.286, 0.7552, 6.02, -1.5595, -2.0745} {
		if !near(got[i], want, 2e-3) || math.Abs(e.Likelihood.Log+2502.72) > 0.005 {
			t.Fatalf("got %v, with a log-likelihood of %v", got, e.Likelihood.Log)
		}
	}
	_, returns = fixture.Index(t, "SP500")
	if e := ngarch(t, returns[len(returns)-2000:]); len(e.Warnings) != 1 || !strings.Contains(e.Warnings[0], "stationarity") {
		t.Errorf("the S&P 500's fit lies on the bound, but warns %q", e.Warnings)
	}
}

func TestNGARCHFindsTheProcessThatDrewItsReturns(t *testing.T) {
	const omega, reaction, theta, persistence, nu = 0.3, 0.08, 1.1, 0.79, 7
	returns, variance := make([]float64, 8000), 9.0
	dist.Student{Nu: nu}.Draw(dist.NewRandom(1), returns)
	for day := range returns {
		sigma := math.Sqrt(variance)
		returns[day] *= sigma
		variance = omega + reaction*math.Pow(returns[day]-theta*sigma, 2) + persistence*variance
	}
	e := ngarch(t, returns)
	errors, _ := e.Likelihood.StandardErrors()
	for i, want := range []float64{omega, reaction, theta, persistence, nu} {
		if !(math.Abs(e.Params[i]-want) < 3*errors[i] && errors[i] < want/5) {
			t.Errorf("%s is %v, give or take %v; want %v", e.ParamNames[i], e.Params[i], errors[i], want)
		}
	}
}
