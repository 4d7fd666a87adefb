package textbook

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/empirical"
	"tailweight/core/internal/numeric/newton/newtontest"
)

func TestAgeWeighted(t *testing.T) {
	// The weights are 1, 2, 4 and 8 fifteenths; a fifth is all of the first and half of the third.
	if valueAtRisk, shortfall := AgeWeighted([]float64{-6, 1, -3, 2}, 0.2, 0.5); valueAtRisk != -3 || math.Abs(shortfall+4) > 1e-12 {
		t.Errorf("got %v and %v, want -3 and -4", valueAtRisk, shortfall)
	}
	returns := fixture.Returns(1, 400)
	quantile, mean := empirical.Tail(returns, 0.025)
	if valueAtRisk, shortfall := AgeWeighted(returns, 0.025, 1); valueAtRisk != quantile || math.Abs(shortfall-mean) > 1e-12 {
		t.Errorf("equal weights give %v and %v, and Historical %v and %v", valueAtRisk, shortfall, quantile, mean)
	}
}

func TestCornishFisherESIsTheMeanOfItsQuantiles(t *testing.T) {
	m := Moments{SD: 1.5, Skewness: -0.6, ExcessKurtosis: 3}
	want := quad.Fixed(func(z float64) float64 {
		quantile, _ := m.CornishFisher(distuv.UnitNormal.CDF(z))
		return quantile * distuv.UnitNormal.Prob(z) / 0.025
	}, -12, distuv.UnitNormal.Quantile(0.025), 100, nil, 0)
	if _, got := m.CornishFisher(0.025); math.Abs(got-want) > 1e-8 {
		t.Errorf("got %v, want %v", got, want)
	}
	for m, want := range map[Moments]bool{m: true, {1, 0, 0}: true, {1, 0, 7.9}: true, {1, 0, 8.1}: false, {1, -1.5, 1}: false, {1, 0, -1}: false} {
		if m.Monotone() != want {
			t.Errorf("%+v: monotone should be %v", m, want)
		}
	}
}

func TestShapeDoesNotDependOnScale(t *testing.T) {
	returns := fixture.Returns(2, 100)
	want := MomentsOf(returns)
	floats.Scale(1e-120, returns)
	if got := MomentsOf(returns); !floats.EqualApprox([]float64{got.Skewness, got.ExcessKurtosis}, []float64{want.Skewness, want.ExcessKurtosis}, 1e-12) {
		t.Errorf("got %+v, want the shape of %+v", got, want)
	}
}

func TestParetoRecoversAKnownTail(t *testing.T) {
	for _, xi := range []float64{-0.3, 1e-9, 0.4} {
		// Above any threshold, a generalised Pareto distribution keeps its ξ.
		quantile := func(p float64) float64 { return -math.Expm1(-xi*math.Log(p)) / xi }
		returns := make([]float64, 20_000)
		for i := range returns {
			returns[i] = quantile((float64(i) + 0.5) / 20_000)
		}
		fit, err := FitPareto(returns)
		valueAtRisk, shortfall := fit.Tail(0.01)
		if want := []float64{xi, quantile(0.01), (quantile(0.01) - 1) / (1 - xi)}; err != nil || !floats.EqualApprox([]float64{fit.Xi, valueAtRisk, shortfall}, want, 0.005) {
			t.Errorf("got ξ = %v, VaR %v and ES %v (%v), want %v", fit.Xi, valueAtRisk, shortfall, err, want)
		}
		if se, ok := fit.StandardErrors(); !ok || math.Abs(se[0]*math.Sqrt(2000)/(1+xi)-1) > 0.2 {
			t.Errorf("ξ = %v has the standard error %v, want about %v", xi, se, (1+xi)/math.Sqrt(2000))
		}
		newtontest.CheckDerivatives(t, fit.excesses, []float64{xi, 0.3})
	}
	if _, err := FitPareto(make([]float64, 250)); err == nil || !strings.Contains(err.Error(), "25 of the 25 returns in the tail are ties") {
		t.Errorf("equal returns gave %v", err)
	}
}
