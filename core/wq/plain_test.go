package wq

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/caviar"
	"tailweight/core/internal/fixture"
	"tailweight/core/internal/numeric/newton"
	"tailweight/core/internal/numeric/newton/newtontest"
)

// plainLoss is the score as the paper writes it.
func plainLoss(fit Fit, d data) (loss float64) {
	for t, r := range d.window {
		q, es, hit := d.quantiles[len(d.quantiles)-1][t], fit.ES(d.quantiles, t), 0.0
		if es >= 0 {
			return math.Inf(1)
		}
		if r <= q {
			hit = 1
		}
		loss += -math.Log((alpha-1)/es) - (r-q)*(alpha-hit)/(alpha*es)
	}
	return loss
}

func plainBetaWeights(m int, a, b float64) (weights []float64) {
	for i := range m {
		weights = append(weights, distuv.Beta{Alpha: a, Beta: b}.Prob(float64(i+1)/float64(m+1)))
	}
	return weights
}

// nelderMead gives the least plain loss that gonum finds from a start.
func nelderMead(t *testing.T, d data, start []float64, fit func(x []float64) Fit) float64 {
	t.Helper()
	problem := optimize.Problem{Func: func(x []float64) float64 { return min(plainLoss(fit(x), d), 1e12) }}
	result, err := optimize.Minimize(problem, start, &optimize.Settings{FuncEvaluations: 400}, &optimize.NelderMead{})
	if err != nil {
		t.Fatal(err)
	}
	return result.F
}

func TestBetaWeightsAreTheDensity(t *testing.T) {
	for _, shape := range [][2]float64{{1, 1}, {0.01, 0.3}, {2, 5}, {900, 400}} {
		if got, want := BetaWeights(10, shape[0], shape[1]), plainBetaWeights(10, shape[0], shape[1]); !floats.EqualApprox(got, want, 1e-10) {
			t.Errorf("%v: %v, want %v", shape, got, want)
		}
	}
}

func TestNelderMeadFindsNothingBetter(t *testing.T) {
	for seed, m := range []int{2, 3, 5, 10, 50} {
		d := fitQuantiles(t, caviar.Spec(seed%2), m, fixture.Returns(uint64(seed), 600))
		fits := mustFit(t, NewFitter(alpha), d)
		beta := func(x []float64) Fit {
			shape := func(log float64) float64 { return math.Exp(min(max(log, -maxLogShape), maxLogShape)) }
			return Fit{Intercept: x[0], Weights: plainBetaWeights(m, shape(x[1]), shape(x[2]))}
		}
		for _, logA := range []float64{-4, -1, 2, 4, 6} {
			for _, logB := range []float64{-4, -1, 2, 4, 6} {
				if loss := nelderMead(t, d, []float64{-1, logA, logB}, beta); loss < fits[Beta].Loss-1e-3 {
					t.Errorf("M = %d: Beta has loss %v, but %v is reached from (%v, %v)", m, fits[Beta].Loss, loss, logA, logB)
				}
			}
		}
		free := func(x []float64) Fit {
			fit := Fit{Intercept: x[0]}
			for _, weight := range x[1:] {
				fit.Weights = append(fit.Weights, math.Abs(weight))
			}
			return fit
		}
		if loss := nelderMead(t, d, append([]float64{fits[UNC].Intercept}, fits[UNC].Weights...), free); loss < fits[UNC].Loss-1e-5 {
			t.Errorf("M = %d: UNC has loss %v, but %v is nearby", m, fits[UNC].Loss, loss)
		}
	}
}

func TestDerivativesMatchFiniteDifferences(t *testing.T) {
	f := NewFitter(alpha)
	mustFit(t, f, fitQuantiles(t, caviar.SAV, 3, fixture.Returns(1, 501)))
	for _, c := range []struct {
		problem newton.Problem
		x       []float64
	}{
		{&f.score, []float64{0.2, 0.3, 0.1, 0.5}},
		{newAverage(&f.score), []float64{0.2, 0.9}},
		{&f.beta.exact, []float64{0.2, -1.5, 0.4}},
		{&f.beta.model, []float64{3.6, 4}},
	} {
		newtontest.CheckDerivatives(t, c.problem, c.x)
	}
}
