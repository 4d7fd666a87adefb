package dist

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat"
)

func TestDrawsAndDensitiesAgreeWithTheTail(t *testing.T) {
	const alpha, n = 0.05, 200_000
	for _, distribution := range []Distribution{Normal{}, Student{5}, Student{300}, Skewed{6, -0.3}, Skewed{8, 0.4}} {
		quantile, es := distribution.Tail(alpha)
		z := make([]float64, n)
		distribution.Draw(NewRandom(1), z)
		slices.Sort(z)
		if tail := z[:alpha*n]; math.Abs(tail[len(tail)-1]/quantile-1) > 0.015 || math.Abs(stat.Mean(tail, nil)/es-1) > 0.015 {
			t.Errorf("%#v: drew a tail of %v and %v, want %v and %v", distribution, tail[len(tail)-1], stat.Mean(tail, nil), quantile, es)
		}
		if got := floats.Norm(z, 1) / n; math.Abs(got/distribution.MeanAbs()-1) > 0.005 {
			t.Errorf("%#v: drew a mean |z| of %v, want %v", distribution, got, distribution.MeanAbs())
		}
		mass := quad.Fixed(func(z float64) float64 { return math.Exp(distribution.LogDensity(z)) }, math.Inf(-1), quantile, 500, nil, 0)
		if math.Abs(mass-alpha) > 1e-8 {
			t.Errorf("%#v: the density has %v below the quantile", distribution, mass)
		}
	}
}
