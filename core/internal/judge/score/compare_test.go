package score

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/internal/fixture"
)

func TestDieboldMarianoByHand(t *testing.T) {
	// The gaps have mean −1, and centred they alternate ±1. Ten days take two lags,
	// so the variance of the mean is (10 − 2·⅔·9 + 2·⅓·8)/100 = 1/30.
	for _, scale := range []float64{1, 1e-200, 1e200} {
		losses, benchmark := slices.Repeat([]float64{3 * scale, scale}, 5), slices.Repeat([]float64{3 * scale}, 10)
		got := DieboldMariano(losses, benchmark)
		near(t, "statistic", *got.Stat, -math.Sqrt(30), 1e-12)
		near(t, "p", *got.P, math.Erfc(math.Sqrt(15)), 1e-18)
		near(t, "reversed", *DieboldMariano(benchmark, losses).Stat, math.Sqrt(30), 1e-12)
	}
}

func TestDieboldMarianoSaysWhyNot(t *testing.T) {
	losses := fixture.Returns(1, 100)
	shifted := func(by float64) []float64 {
		other := slices.Clone(losses)
		floats.AddConst(by, other)
		return other
	}
	for want, other := range map[string][]float64{
		whySameLosses:      shifted(1e-9),
		whyConstantGap:     shifted(0.1),
		whyLossesNotFinite: shifted(math.Inf(1)),
		whyLossesUnpaired:  losses[1:],
	} {
		if got := DieboldMariano(losses, other); got != (Test{Why: want}) {
			t.Errorf("got %+v, want %q", got, want)
		}
	}
	if got := DieboldMariano([]float64{1}, []float64{2}); got.Why == "" {
		t.Errorf("one day gave %v", *got.Stat)
	}
}

func TestDieboldMarianoSizeWithDependentGaps(t *testing.T) {
	const runs = 2000
	random := rand.New(rand.NewPCG(1, 0))
	gaps, zeros := make([]float64, 1000), make([]float64, 1000)
	rejected := 0.0
	for range runs {
		gap := 0.0
		for i := range gaps {
			gap = 0.3*gap + random.NormFloat64()
			gaps[i] = gap
		}
		if *DieboldMariano(gaps, zeros).P < 0.05 {
			rejected++
		}
	}
	// Ignoring the dependence would reject 15% of the time.
	near(t, "size", rejected/runs, 0.05, 0.025)
}

func TestOneEnormousLossHidesNoDifference(t *testing.T) {
	a, b := fixture.Returns(1, 100), fixture.Returns(2, 100)
	a[0], b[0] = 1e15, 1e15
	if Same(a, b) {
		t.Error("different losses count as the same")
	}
}

func TestRanks(t *testing.T) {
	for _, c := range []struct{ losses, want []float64 }{
		{nil, nil},
		{[]float64{3, -1, 2}, []float64{3, 1, 2}},
		{[]float64{3e-20, 1e-20, 2e-20}, []float64{3, 1, 2}},
		{[]float64{4300, 4300 + 1e-9, 4300.001, 0, 0}, []float64{3.5, 3.5, 5, 1.5, 1.5}},
		{[]float64{math.NaN(), 1e300, math.Inf(1)}, []float64{2.5, 1, 2.5}},
	} {
		if got := Ranks(c.losses); !slices.Equal(got, c.want) {
			t.Errorf("%v: got %v, want %v", c.losses, got, c.want)
		}
	}
}
